package org.packgate.cli.fleet;

import java.util.HexFormat;

/** Keeps a vehicle's text from steering a terminal. */
public final class Printable {
  private Printable() {}

  /**
   * Writes control and invisible characters as JSON escapes, so JSON on one line keeps its meaning.
   */
  static String of(String text) {
    StringBuilder shown = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      i += Character.charCount(c);
      if (isVisible(c)) {
        shown.appendCodePoint(c);
      } else {
        for (char half : Character.toChars(c)) {
          shown.append("\\u").append(HexFormat.of().toHexDigits(half));
        }
      }
    }
    return shown.toString();
  }

  /** The same, cut to a length. */
  public static String brief(String text, int characters) {
    return text.codePointCount(0, text.length()) <= characters
        ? of(text)
        : of(text.substring(0, text.offsetByCodePoints(0, characters))) + "...";
  }

  private static boolean isVisible(int c) {
    return switch (Character.getType(c)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          false;
      default -> true;
    };
  }
}
