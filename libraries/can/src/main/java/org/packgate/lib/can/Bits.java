package org.packgate.lib.can;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Where a signal lies in a frame.
 *
 * @param start as a DBC file counts: the lowest bit if little-endian, and else the highest
 */
public record Bits(int start, int length, boolean littleEndian) {
  private static final VarHandle LITTLE =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle BIG =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  /** The shortest frame that holds them all. */
  int bytesNeeded() {
    return start / 8 + (skipped() + length + 7) / 8;
  }

  long read(byte[] data) {
    int first = start >> 3;
    int skipped = skipped();
    boolean ninthByte = skipped + length > Long.SIZE;
    if (littleEndian) {
      long word = (long) LITTLE.get(data, first) >>> skipped;
      if (ninthByte) {
        word |= (long) data[first + 8] << (Long.SIZE - skipped);
      }
      return word & (-1L >>> (Long.SIZE - length));
    }
    long word = (long) BIG.get(data, first) << skipped;
    if (ninthByte) {
      word |= (data[first + 8] & 0xFF) >>> (8 - skipped);
    }
    return word >>> (Long.SIZE - length);
  }

  private int skipped() {
    return littleEndian ? start & 7 : 7 - (start & 7);
  }
}
