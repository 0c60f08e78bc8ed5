package org.packgate.lib.telemetry;

import java.io.IOException;

/** Reads what {@link BitWriter} wrote. */
final class BitReader {
  private static final int MOST_BITS = 62;

  private final byte[] bytes;
  private final int endBit;
  private int position;

  BitReader(byte[] bytes, int start, int end) {
    this.bytes = bytes;
    position = start * Byte.SIZE;
    endBit = end * Byte.SIZE;
  }

  boolean flag() throws IOException {
    if (position == endBit) {
      throw new IOException("it is cut short");
    }
    int bit = bytes[position / Byte.SIZE] >> (7 - position % Byte.SIZE) & 1;
    position++;
    return bit == 1;
  }

  long unsigned(int order) throws IOException {
    int more = order;
    while (!flag()) {
      if (++more > MOST_BITS) {
        throw new IOException("a number in it is too long");
      }
    }
    long code = 1;
    for (; more > 0; more--) {
      code = code << 1 | (flag() ? 1 : 0);
    }
    return code - (1L << order);
  }

  /** An unsigned number that may be no larger than {@code most}. */
  int upTo(int most, String what) throws IOException {
    long value = unsigned(0);
    if (value > most) {
      throw new IOException("its " + what + " is " + value + ", over the limit of " + most);
    }
    return (int) value;
  }

  long signed() throws IOException {
    return unfold(unsigned(0));
  }

  boolean isInLastByte() {
    return endBit - position < Byte.SIZE;
  }

  static long unfold(long folded) {
    return folded >>> 1 ^ -(folded & 1);
  }
}
