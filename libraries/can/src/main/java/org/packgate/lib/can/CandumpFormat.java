package org.packgate.lib.can;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoField;

/** The log files and the screen output of can-utils' candump. */
final class CandumpFormat implements LogFormat {
  private static final long ERROR_FLAG = 0x2000_0000;

  @Override
  public boolean parse(String line, Frame frame) {
    if (line.startsWith("#")) {
      return false;
    }
    int close = line.startsWith("(") ? line.indexOf(')') : -1;
    Words words = new Words(line.substring(close + 1));
    frame.seen(words.take(), close < 0 ? Frame.NO_TIME : micros(line.substring(1, close).strip()));
    if (words.peek().equalsIgnoreCase("RX") || words.peek().equalsIgnoreCase("TX")) {
      for (int i = 0; i < 3; i++) {
        words.take();
      }
    }
    String word = words.take();
    int mark = word.indexOf('#');
    String id = mark < 0 ? word : word.substring(0, mark);
    if ((Words.whole(id, 16, 0xFFFF_FFFFL) & ERROR_FLAG) != 0) {
      return false;
    }
    frame.begin(Words.id(id, 16, id.length() > 3));
    return mark < 0 ? spaced(words, frame) : compact(word, mark, frame);
  }

  private static boolean spaced(Words words, Frame frame) {
    String length = words.take();
    if (!length.matches("[\\[{]\\w+[\\]}]")) {
      throw BadLineException.notA("a length, such as [8]", length);
    }
    if (words.peek().equalsIgnoreCase("remote")) {
      return false;
    }
    String digits = length.substring(1, length.length() - 1);
    words.hexBytes(
        length.startsWith("{")
            ? Math.min(8, Words.whole(digits, 16, 15))
            : Words.whole(digits, 10, Frame.MOST_BYTES),
        frame);
    return true;
  }

  private static boolean compact(String word, int firstMark, Frame frame) {
    int lastMark = word.lastIndexOf('#');
    int lengthCode = word.indexOf('_', lastMark);
    String data = word.substring(lastMark + 1, lengthCode < 0 ? word.length() : lengthCode);
    if (data.startsWith("R") || data.startsWith("r")) {
      return false;
    }
    // After two marks comes a digit of CAN FD flags.
    int from = lastMark - firstMark;
    if (from > 1 || data.length() % 2 != from || data.length() / 2 > Frame.MOST_BYTES) {
      throw BadLineException.notA("a frame's data", data);
    }
    for (int i = from; i < data.length(); i += 2) {
      Words.hexByte(data, i, frame);
    }
    return true;
  }

  private static long micros(String time) {
    if (time.indexOf(':') < 0) {
      return Words.micros(time, 6);
    }
    try {
      LocalDateTime date = LocalDateTime.parse(time.replace(' ', 'T'));
      return Words.micros(Long.toString(date.toEpochSecond(ZoneOffset.UTC)), 6)
          + date.get(ChronoField.MICRO_OF_SECOND);
    } catch (DateTimeParseException e) {
      throw BadLineException.notA("a time", time);
    }
  }
}
