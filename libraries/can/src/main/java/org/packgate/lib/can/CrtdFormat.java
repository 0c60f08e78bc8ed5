package org.packgate.lib.can;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The Open Vehicle Monitoring System's logs: {@code 1632426782.045940 1R11 679 00}. */
final class CrtdFormat implements LogFormat {
  private static final Pattern KIND = Pattern.compile("(?i)(\\d?)(?:[RT](11|29)|C[A-Z]{2})");

  @Override
  public boolean parse(String line, Frame frame) {
    Words words = new Words(line);
    long micros = Words.micros(words.take(), 6);
    String word = words.take();
    Matcher kind = KIND.matcher(word);
    if (!kind.matches()) {
      throw BadLineException.notA("a kind of record", word);
    }
    if (kind.group(2) == null) {
      return false;
    }
    frame
        .seen(kind.group(1).isEmpty() ? "1" : kind.group(1), micros)
        .begin(Words.id(words.take(), 16, kind.group(2).equals("29")));
    words.hexBytes(words.left(), frame);
    return true;
  }
}
