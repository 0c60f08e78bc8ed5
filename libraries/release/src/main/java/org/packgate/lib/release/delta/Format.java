package org.packgate.lib.release.delta;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.zip.ZipException;

/**
 * Version 1 is {@code PGDL}, the byte 1 and a zlib stream of the following. Numbers have seven bits
 * to a byte, lowest first.
 *
 * <ol>
 *   <li>The target's size and CRC-32C.
 *   <li>A count of deflated ranges in the base, and for each its distance from the last one's end
 *       and its length. The source is the base, followed by these ranges inflated.
 *   <li>Steps, each a number: the kind in the low {@link #KIND_BITS} bits, and above them its
 *       argument.
 * </ol>
 */
final class Format {
  static final String START = "PGDL";
  static final int VERSION = 1;
  static final int KIND_BITS = 3;

  /** Writes so many bytes of the source. */
  static final int COPY = 0;

  /** The same, adding one of the bytes that follow to each. */
  static final int ADD = 1;

  /** Writes the bytes that follow. */
  static final int INSERT = 2;

  /** Moves in the source: forward by half an even argument, back by half an odd one rounded up. */
  static final int SEEK = 3;

  /** Deflates what is written from here on at a level from 1 to 9, or no longer if it is 0. */
  static final int DEFLATE = 4;

  static final int END = 5;

  /** The most that is inflated of the base, and the most that is deflated for the target. */
  static final int MOST_INFLATED_BYTES = 64 << 20;

  private Format() {}

  static void write(ByteArrayOutputStream out, long number) {
    long left = number;
    for (; left > 0x7f; left >>>= 7) {
      out.write((int) (left & 0x7f) | 0x80);
    }
    out.write((int) left);
  }

  static void step(ByteArrayOutputStream out, int kind, long argument) {
    write(out, argument << KIND_BITS | kind);
  }

  static long read(DataInputStream in) throws IOException {
    long number = 0;
    for (int shift = 0; shift < 42; shift += 7) {
      int next = in.readUnsignedByte();
      number |= (long) (next & 0x7f) << shift;
      if (next < 0x80) {
        return number;
      }
    }
    throw new ZipException("a number is too long");
  }
}
