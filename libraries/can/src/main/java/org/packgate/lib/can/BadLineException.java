package org.packgate.lib.can;

/** A line that cannot be read. It has no stack trace, since a damaged file brings thousands. */
final class BadLineException extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int LONGEST_QUOTE = 40;

  BadLineException(String cause) {
    super(cause, null, false, false);
  }

  static BadLineException notA(String kind, String word) {
    String shown = word.length() > LONGEST_QUOTE ? word.substring(0, LONGEST_QUOTE) + "..." : word;
    return new BadLineException("\"" + shown.replaceAll("\\p{Cc}", "?") + "\" is not " + kind);
  }
}
