package org.packgate.lib.can;

import java.util.List;
import java.util.Random;

/** Spoils text as torn writes and line noise do. */
final class Damage {
  private static final List<String> NOISE =
      List.of(
          "",
          "\n",
          "\"",
          " ",
          "-",
          "#",
          ",",
          ";",
          "\t",
          "(",
          ")",
          "9",
          "0",
          "e999",
          "99999999999999999999",
          "\0",
          "é",
          "M",
          "x");

  private Damage() {}

  static String to(String text, Random random) {
    StringBuilder spoilt = new StringBuilder(text);
    for (int i = random.nextInt(6); i >= 0; i--) {
      int at = random.nextInt(spoilt.length() + 1);
      spoilt.replace(at, at + random.nextInt(4), NOISE.get(random.nextInt(NOISE.size())));
    }
    return spoilt.toString();
  }
}
