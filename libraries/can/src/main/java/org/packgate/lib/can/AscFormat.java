package org.packgate.lib.can;

import java.util.Locale;

/** Vector's ASCII logs. */
final class AscFormat implements LogFormat {
  private int radix = 16;
  private boolean relative;
  private long micros;

  @Override
  public boolean parse(String line, Frame frame) {
    String lower = line.toLowerCase(Locale.ROOT);
    Words words = new Words(lower);
    if (words.peek().equals("base")) {
      radix = lower.contains(" dec") ? 10 : 16;
      relative = lower.contains("relative");
    }
    if (!Words.isDecimal(words.peek())) {
      return false;
    }
    micros = Words.micros(words.take(), 6) + (relative ? micros : 0);
    String channel = words.take();
    if (channel.equals("canfd")) {
      return flexible(words, frame);
    }
    if (!Words.isDecimal(channel)) {
      return false;
    }
    String id = words.take();
    if (!words.peek().equals("rx") && !words.peek().equals("tx")) {
      return false;
    }
    words.take();
    if (!words.take().equals("d")) {
      return false;
    }
    fill(frame.seen(channel, micros), id, Math.min(8, Words.whole(words.take(), 16, 15)), words);
    return true;
  }

  private boolean flexible(Words words, Frame frame) {
    frame.seen(words.take(), micros);
    words.take();
    String id = words.take();
    if (id.startsWith("errorframe")) {
      return false;
    }
    // The message's name may stand before the two flags and the length code.
    for (int skip = Words.isDecimal(words.peek()) ? 3 : 4; skip > 0; skip--) {
      words.take();
    }
    fill(frame, id, words.whole(Frame.MOST_BYTES), words);
    return true;
  }

  private void fill(Frame frame, String id, long bytes, Words words) {
    boolean extended = id.endsWith("x");
    frame.begin(Words.id(extended ? id.substring(0, id.length() - 1) : id, radix, extended));
    if (radix == 16) {
      words.hexBytes(bytes, frame);
    } else {
      for (int i = 0; i < bytes; i++) {
        frame.add((int) words.whole(0xFF));
      }
    }
  }
}
