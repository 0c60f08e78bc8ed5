package org.packgate.lib.can;

import java.util.Iterator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Splits a DBC file into statements: a line each, except where quoted text runs over several. */
final class DbcStatements {
  /** A line that surely is no part of a comment, even if that lacks its closing quote. */
  private static final Pattern DEFINITION =
      Pattern.compile(
          "(?:BO_ \\d++ \\w++ ?:|SIG_VALTYPE_ \\d|SG_MUL_VAL_ \\d|CM_ (?:BO|SG)_ \\d|BA_ \").*+");

  private final Iterator<String> lines;
  private int number;
  private boolean inText;

  DbcStatements(String text) {
    lines = text.lines().iterator();
  }

  /** The first line of the next statement, or null at the end. */
  @Nullable String next() {
    while (lines.hasNext()) {
      String line = lines.next().strip();
      number++;
      boolean continued = inText && !DEFINITION.matcher(line).matches();
      inText =
          (continued || line.startsWith("CM_") || line.startsWith("BA_") || line.startsWith("VAL_"))
              && endsInText(line, continued);
      if (!continued && !line.isEmpty()) {
        return line;
      }
    }
    return null;
  }

  int lineNumber() {
    return number;
  }

  private static boolean endsInText(String line, boolean startsInText) {
    boolean inside = startsInText;
    for (int at = closingQuote(line, 0); at >= 0; at = closingQuote(line, at + 1)) {
      inside = !inside;
    }
    return inside && !line.endsWith("\";");
  }

  /** The next quote that is not escaped, or -1. */
  static int closingQuote(String line, int from) {
    int at = line.indexOf('"', from);
    while (at > 0 && line.charAt(at - 1) == '\\') {
      at = line.indexOf('"', at + 1);
    }
    return at;
  }
}
