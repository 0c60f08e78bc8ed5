package org.packgate.acquisition.can;

import org.packgate.lib.can.Frame;

/**
 * Finds the frames in an slcan adapter's bytes. The protocol has no checksum, so it goes by form
 * alone.
 */
final class SlcanParser {
  private static final int BELL = 7;
  private static final int TIMESTAMP_DIGITS = 4;
  private static final int LONGEST_LINE = 10 + 2 * Frame.MOST_BYTES + TIMESTAMP_DIGITS;

  private final byte[] line = new byte[LONGEST_LINE + 1];
  private int length;
  private int skipped;
  private boolean refused;

  /** Returns whether this byte ended a data frame, which is then in {@code frame}. */
  boolean accept(byte letter, Frame frame) {
    if (letter != '\r' && letter != '\n' && letter != BELL) {
      if (length < line.length) {
        line[length++] = letter;
      }
      return false;
    }
    refused |= letter == BELL && length == 0;
    boolean whole = length > 0 && parse(frame);
    skipped += whole || length == 0 || isRemote() ? 0 : 1;
    length = 0;
    return whole;
  }

  private boolean isRemote() {
    return (line[0] == 'r' || line[0] == 'R') && hex(1, length - 1) >= 0;
  }

  private boolean parse(Frame frame) {
    int kind = "tTdDbB".indexOf(line[0]);
    boolean extended = kind % 2 == 1;
    int digits = extended ? 8 : 3;
    long id = hex(1, digits);
    long code = hex(1 + digits, 1);
    if (kind < 0
        || id < 0
        || id > (extended ? Frame.LAST_EXTENDED_ID : Frame.LAST_STANDARD_ID)
        || code < 0
        || (kind < 2 && code > 8)) {
      return false;
    }
    int end = 2 + digits + 2 * Frame.bytesOfCode((int) code);
    if (length != end && (length != end + TIMESTAMP_DIGITS || hex(end, TIMESTAMP_DIGITS) < 0)) {
      return false;
    }
    frame.begin((int) id | (extended ? Frame.EXTENDED : 0));
    for (int at = 2 + digits; at < end; at += 2) {
      long value = hex(at, 2);
      if (value < 0) {
        return false;
      }
      frame.add((int) value);
    }
    return true;
  }

  /** Negative unless the digits are there, and hex. */
  private long hex(int from, int digits) {
    long value = from + digits <= length ? 0 : -1;
    for (int i = from; i < from + digits && value >= 0; i++) {
      int digit = Character.digit(line[i], 16);
      value = digit < 0 ? -1 : 16 * value + digit;
    }
    return value;
  }

  /** Whether the adapter has answered a command with an error. */
  boolean wasRefused() {
    return refused;
  }

  int takeSkipped() {
    int count = skipped;
    skipped = 0;
    return count;
  }
}
