package org.packgate.lib.can;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The words of a line, taken one by one. What is missing or malformed is a {@link
 * BadLineException}.
 */
final class Words {
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(?:\\d++[.,]?\\d*+|\\.\\d++)(?:[eE][-+]?\\d{1,3})?");
  private static final double LATEST_MICROS = 1e18;
  private static final int PLAIN_TIME_LETTERS = 18;

  private final List<String> words = new ArrayList<>();
  private int next;

  Words(String line) {
    this(line, "");
  }

  /** Splits at white space and at the separators. Text in double quotes is one word. */
  Words(String line, String separators) {
    int from = 0;
    while (from < line.length()) {
      int to = from;
      if (line.charAt(from) == '"') {
        to = DbcStatements.closingQuote(line, from + 1);
        to = to < 0 ? line.length() : to;
        words.add(line.substring(from + 1, to));
      } else {
        while (to < line.length() && !parts(line.charAt(to), separators)) {
          to++;
        }
        if (to > from) {
          words.add(line.substring(from, to));
          to--;
        }
      }
      from = to + 1;
    }
  }

  private static boolean parts(char letter, String separators) {
    return letter <= ' '
        || letter == '\u00A0'
        || letter == '"'
        || (!separators.isEmpty() && separators.indexOf(letter) >= 0);
  }

  int left() {
    return words.size() - next;
  }

  /** The next word, without taking it; empty at the end. */
  String peek() {
    return left() > 0 ? words.get(next) : "";
  }

  String take() {
    if (left() == 0) {
      throw new BadLineException("the line ends too soon");
    }
    return words.get(next++);
  }

  long whole(long most) {
    return whole(take(), 10, most);
  }

  /** Adds the byte of two hex digits, without making a string of them. */
  static void hexByte(String text, int at, Frame frame) {
    int value =
        Character.digit(text.charAt(at), 16) << 4 | Character.digit(text.charAt(at + 1), 16);
    frame.add(value >= 0 ? value : (int) whole(text.substring(at, at + 2), 16, 0xFF));
  }

  static long whole(String word, int radix, long most) {
    int from = radix == 16 && word.regionMatches(true, 0, "0x", 0, 2) ? 2 : 0;
    long value = word.length() > from && word.length() <= 15 ? 0 : -1;
    for (int i = from; i < word.length() && value >= 0; i++) {
      int digit = Character.digit(word.charAt(i), radix);
      value = digit < 0 ? -1 : value * radix + digit;
    }
    if (value < 0 || value > most) {
      throw BadLineException.notA(
          radix == 16
              ? String.format("a hex number up to %X", most)
              : "a whole number up to " + most,
          word);
    }
    return value;
  }

  static boolean isDecimal(String word) {
    return word.length() < 100 && DECIMAL.matcher(word).matches();
  }

  double decimal() {
    String word = take();
    double value = isDecimal(word) ? Double.parseDouble(word.replace(',', '.')) : Double.NaN;
    if (!Double.isFinite(value)) {
      throw BadLineException.notA("a number", word);
    }
    return value;
  }

  /** A time in microseconds, from one in a unit of ten to the {@code digits} of them. */
  static long micros(String word, int digits) {
    long plain = plainMicros(word, digits);
    if (plain >= 0) {
      return plain;
    }
    if (isDecimal(word)) {
      BigDecimal micros = new BigDecimal(word.replace(',', '.')).scaleByPowerOfTen(digits);
      if (Math.abs(micros.doubleValue()) < LATEST_MICROS) {
        return micros.longValue();
      }
    }
    throw BadLineException.notA("a time", word);
  }

  /** For the usual form, digits with just that many decimals; else negative. */
  private static long plainMicros(String word, int digits) {
    int point = word.length() - digits - 1;
    if (point < 1 || word.length() > PLAIN_TIME_LETTERS || word.charAt(point) != '.') {
      return -1;
    }
    long value = 0;
    for (int i = 0; i < word.length(); i++) {
      char letter = word.charAt(i);
      if (letter >= '0' && letter <= '9') {
        value = 10 * value + (letter - '0');
      } else if (i != point) {
        return -1;
      }
    }
    return value;
  }

  /** An identifier as {@link Frame#id} has it. One past 11 bits is extended, marked or not. */
  static int id(String word, int radix, boolean extended) {
    int id = (int) whole(word, radix, Frame.LAST_EXTENDED_ID);
    return extended || id > Frame.LAST_STANDARD_ID ? id | Frame.EXTENDED : id;
  }

  /** Moves bytes into a frame. Each must have both its digits, so that a torn one is noticed. */
  void hexBytes(long count, Frame frame) {
    if (count > Frame.MOST_BYTES) {
      throw new BadLineException("a frame has at most 64 bytes");
    }
    for (int i = 0; i < count; i++) {
      String word = take();
      if (word.length() % 2 != 0) {
        throw BadLineException.notA("a byte", word);
      }
      frame.add((int) whole(word, 16, 0xFF));
    }
  }
}
