package org.packgate.uplink.mqtt.outbox;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * The records of one write. They share a checksum, so a power cut keeps all of them or none.
 *
 * <p>Layout, big-endian: {@code PGOB}, the frame's length and the version in four bytes each, the
 * first record's number in eight, the count in four, each record after its length in two, and the
 * CRC-32C of all that. A later version may change only what lies between count and checksum.
 *
 * @param records empty if a later version wrote them
 * @param start where it lies among the bytes it was found in
 */
record Frame(long firstSeq, int count, List<byte[]> records, int start, int end) {
  private static final int MARK = 0x50474F42;
  private static final int VERSION = 1;
  private static final int HEAD_BYTES = 24;
  private static final int EMPTY_BYTES = HEAD_BYTES + Integer.BYTES;

  long nextSeq() {
    return firstSeq + count;
  }

  static byte[] encode(long firstSeq, List<byte[]> records) {
    int length =
        EMPTY_BYTES + records.stream().mapToInt(record -> Short.BYTES + record.length).sum();
    ByteBuffer out =
        ByteBuffer.allocate(length)
            .putInt(MARK)
            .putInt(length)
            .putInt(VERSION)
            .putLong(firstSeq)
            .putInt(records.size());
    for (byte[] record : records) {
      out.putShort((short) record.length).put(record);
    }
    return out.putInt(checksum(out.array(), 0, length)).array();
  }

  /** The first sound frame at or after an offset; damage is stepped over. */
  static @Nullable Frame find(byte[] bytes, int from) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    for (int at = from; at <= bytes.length - EMPTY_BYTES; at++) {
      int length = in.getInt(at + 4);
      if (in.getInt(at) == MARK
          && length >= EMPTY_BYTES
          && length <= bytes.length - at
          && in.getInt(at + length - Integer.BYTES) == checksum(bytes, at, length)) {
        boolean readable = in.position(at + 8).getInt() <= VERSION;
        long firstSeq = in.getLong();
        int count = in.getInt();
        List<byte[]> records = new ArrayList<>();
        while (readable && records.size() < count) {
          byte[] record = new byte[in.getShort()];
          in.get(record);
          records.add(record);
        }
        return new Frame(firstSeq, count, records, at, at + length);
      }
    }
    return null;
  }

  /** Of a span whose last four bytes are to hold the result. */
  static int checksum(byte[] bytes, int start, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, start, length - Integer.BYTES);
    return (int) crc.getValue();
  }
}
