package org.packgate.lib.release.delta;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;
import java.util.zip.ZipEntry;

/** A deflated zip entry, found by its local header, so that a file need not be a sound zip. */
final class Packed {
  private static final int SIGNATURE = 0x04034b50;
  private static final int HEADER_BYTES = 30;
  private static final int[] LIKELIEST_LEVELS = {6, 9, 1, 5, 4, 7, 8, 3, 2};

  final int start;
  final int end;
  final byte[] inflated;
  private final byte[] file;

  private Packed(byte[] file, int start, int end, byte[] inflated) {
    this.file = file;
    this.start = start;
    this.end = end;
    this.inflated = inflated;
  }

  /** In the file's order, as far as {@link Format#MOST_INFLATED_BYTES} allows. */
  static List<Packed> in(byte[] file) {
    ByteBuffer fields = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
    List<Packed> found = new ArrayList<>();
    int room = Format.MOST_INFLATED_BYTES;
    for (int at = 0; at + HEADER_BYTES <= file.length && room > 0; at++) {
      if (fields.getInt(at) != SIGNATURE || fields.getShort(at + 8) != ZipEntry.DEFLATED) {
        continue;
      }
      int start = at + HEADER_BYTES + fields.getChar(at + 26) + fields.getChar(at + 28);
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      int length = start < file.length ? inflate(file, start, out, room) : 0;
      room -= out.size();
      if (length > 0) {
        found.add(new Packed(file, start, start + length, out.toByteArray()));
        at = start + length - 1;
      }
    }
    return found;
  }

  /** Returns the deflated length, or 0 if no whole stream is there. */
  private static int inflate(byte[] file, int start, ByteArrayOutputStream out, int room) {
    Inflater inflater = new Inflater(true);
    try {
      inflater.setInput(file, start, file.length - start);
      byte[] buffer = new byte[8192];
      int count;
      while (out.size() <= room && (count = inflater.inflate(buffer)) > 0) {
        out.write(buffer, 0, count);
      }
      return inflater.finished() && out.size() <= room ? inflater.getTotalIn() : 0;
    } catch (DataFormatException e) {
      return 0;
    } finally {
      inflater.end();
    }
  }

  ByteBuffer deflated() {
    return ByteBuffer.wrap(file, start, end - start);
  }

  /** The level that gives the same bytes again, or 0 if none does. */
  int level() {
    byte[] again = new byte[end - start + 1];
    for (int level : LIKELIEST_LEVELS) {
      Deflater deflater = new Deflater(level, true);
      deflater.setInput(inflated);
      deflater.finish();
      int length = 0;
      while (!deflater.finished() && length < again.length) {
        length += deflater.deflate(again, length, again.length - length);
      }
      deflater.end();
      if (Arrays.equals(again, 0, length, file, start, end)) {
        return level;
      }
    }
    return 0;
  }
}
