package org.packgate.lib.logs;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.packgate.lib.text.TextFiles;

/** Reads decimal numbers to the same bits as {@link Double#parseDouble}, whatever their mark. */
final class Numbers {
  private static final long EXACT_LIMIT = 1L << 53;
  private static final int MOST_DIGITS = 18;
  private static final int LONGEST_BYTES = 100;
  private static final double[] POWERS_OF_TEN = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18
  };
  private static final Pattern PLAIN =
      Pattern.compile("[+-]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][+-]?\\d+)?");
  private static final Pattern GROUPED =
      Pattern.compile("[+-]?[1-9]\\d{0,2}([., '])\\d{3}(?:\\1\\d{3})*((?!\\1)[.,]\\d*)?");

  private boolean sawPoint;
  private boolean sawComma;

  /** Notes the decimal mark of a field that shows it beyond doubt: 0,5 does and 1,234 does not. */
  void learn(String field) {
    if (field.length() > LONGEST_BYTES) {
      return;
    }
    Matcher grouped = GROUPED.matcher(field);
    String telling =
        grouped.matches() ? grouped.group(2) : PLAIN.matcher(field).matches() ? field : null;
    if (telling != null) {
      sawPoint |= telling.indexOf('.') >= 0;
      sawComma |= telling.indexOf(',') >= 0;
    }
  }

  void useDecimalComma(boolean comma) {
    sawComma = comma;
    sawPoint = !comma;
  }

  /** Whether the other mark is known to be this table's decimal one. */
  private boolean groupsThousands(int mark) {
    return mark == ',' ? sawPoint && !sawComma : sawComma && !sawPoint;
  }

  /** The finite number in these bytes, of which there is at least one, or NaN. */
  double parse(byte[] bytes, int start, int end) {
    boolean negative = bytes[start] == '-';
    long mantissa = 0;
    int digits = 0;
    int mark = -1;
    for (int at = negative ? start + 1 : start; at < end; at++) {
      byte b = bytes[at];
      if (b >= '0' && b <= '9') {
        mantissa = mantissa * 10 + (b - '0');
        digits++;
      } else if ((b == '.' || b == ',') && mark < 0 && !groupsThousands(b)) {
        mark = at;
      } else {
        return parseUnusual(bytes, start, end);
      }
    }
    if (digits == 0 || digits > MOST_DIGITS || mantissa > EXACT_LIMIT) {
      return parseUnusual(bytes, start, end);
    }
    // Both are exact doubles, so the one division rounds correctly (Clinger 1990).
    double value = mantissa / POWERS_OF_TEN[mark < 0 ? 0 : end - mark - 1];
    return negative ? -value : value;
  }

  private double parseUnusual(byte[] bytes, int start, int end) {
    if (end - start > LONGEST_BYTES) {
      return Double.NaN;
    }
    // Typesetting's minus, no-break spaces and apostrophe.
    String text =
        TextFiles.decode(Arrays.copyOfRange(bytes, start, end))
            .replace('\u2212', '-')
            .replace('\u00A0', ' ')
            .replace('\u202F', ' ')
            .replace('\u2019', '\'')
            .strip();
    boolean plain = PLAIN.matcher(text).matches();
    Matcher grouped = GROUPED.matcher(text);
    if (grouped.matches() && (!plain || groupsThousands(grouped.group(1).charAt(0)))) {
      text = text.replace(grouped.group(1), "");
    } else if (!plain) {
      return Double.NaN;
    }
    double value = Double.parseDouble(text.replace(',', '.'));
    return Double.isFinite(value) ? value : Double.NaN;
  }
}
