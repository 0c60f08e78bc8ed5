package org.packgate.lib.telemetry;

import java.io.ByteArrayOutputStream;

/** Writes bits, the highest of each byte first, and numbers in exponential Golomb code. */
final class BitWriter {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private int pending;
  private int pendingBits;

  void flag(boolean set) {
    pending = pending << 1 | (set ? 1 : 0);
    if (++pendingBits == Byte.SIZE) {
      bytes.write(pending);
      pending = 0;
      pendingBits = 0;
    }
  }

  void unsigned(long value) {
    unsigned(value, 0);
  }

  void unsigned(long value, int order) {
    long code = value + (1L << order);
    for (int bit = length(value, order) - 1; bit >= 0; bit--) {
      flag(bit < Long.SIZE && (code >>> bit & 1) == 1);
    }
  }

  void signed(long value) {
    unsigned(fold(value));
  }

  /** Fills the last byte with zeros. */
  byte[] finish() {
    while (pendingBits != 0) {
      flag(false);
    }
    return bytes.toByteArray();
  }

  /** Numbers 0, -1, 1, -2 as 0, 1, 2, 3. */
  static long fold(long value) {
    return value << 1 ^ value >> 63;
  }

  /** The bits that {@link #unsigned} takes. */
  static int length(long value, int order) {
    return 2 * (Long.SIZE - Long.numberOfLeadingZeros(value + (1L << order))) - 1 - order;
  }
}
