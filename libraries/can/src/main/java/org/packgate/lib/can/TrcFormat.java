package org.packgate.lib.can;

import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** PEAK's PCAN trace files, versions 1.0 to 2.1. */
final class TrcFormat implements LogFormat {
  private static final Set<String> DATA_TYPES = Set.of("RX", "TX", "DT", "FD", "FB", "FE", "BI");
  private static final Map<String, String> COLUMNS =
      Map.of(
          "1.0",
          "NOIl",
          "1.1",
          "NOTIl",
          "1.2",
          "NOBTIl",
          "1.3",
          "NOBTIRl",
          "2.0",
          "NOTIdl",
          "2.1",
          "NOTBIdRL");

  /** In PEAK's letters: number, offset, type, bus, id, direction, reserved, length or its code. */
  private String columns = "";

  @Override
  public boolean parse(String line, Frame frame) {
    if (line.startsWith(";")) {
      header(line.toUpperCase(Locale.ROOT), line.substring(line.indexOf('=') + 1).strip());
      return false;
    }
    Words words = new Words(line, ")");
    String layout = !columns.isEmpty() ? columns : line.contains("x ") ? "NOTIl" : "NOIl";
    String bus = "1";
    long micros = Frame.NO_TIME;
    long bytes = 0;
    for (int i = 0; i < layout.length(); i++) {
      String word = words.take();
      switch (layout.charAt(i)) {
        case 'N' -> Words.whole(word, 10, Long.MAX_VALUE);
        case 'O' -> micros = Words.micros(word, 3);
        case 'B' -> bus = word;
        case 'l' -> bytes = Words.whole(word, 10, Frame.MOST_BYTES);
        case 'L' -> bytes = Frame.bytesOfCode((int) Words.whole(word, 10, 15));
        case 'T' -> {
          if (!DATA_TYPES.contains(word.toUpperCase(Locale.ROOT))) {
            return false;
          }
        }
        case 'I' -> {
          if (word.equalsIgnoreCase("FFFFFFFF")) {
            return false;
          }
          frame.begin(Words.id(word, 16, word.length() > 4));
        }
        default -> {}
      }
    }
    if (words.peek().equalsIgnoreCase("RTR")) {
      return false;
    }
    words.hexBytes(bytes, frame.seen(bus, micros));
    return true;
  }

  private void header(String line, String value) {
    if (line.startsWith(";$FILEVERSION")) {
      columns = COLUMNS.getOrDefault(value, "");
    } else if (line.startsWith(";$COLUMNS") && value.contains("I")) {
      columns = value.replaceAll("[, D]", "");
    }
  }
}
