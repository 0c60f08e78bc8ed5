package org.packgate.uplink.mqtt.outbox;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Optional;

/**
 * How far the outbox has been emptied. It is written in place now and then, and not synced, to
 * spare the flash: to lose it only sends records again.
 *
 * @param settled the last record that was acknowledged or dropped
 * @param dropped how many of those were dropped
 */
record Cursor(long settled, long dropped) {
  private static final int MARK = 0x50474F43;
  private static final int VERSION = 1;
  private static final int BYTES = 28;

  /** Moves on to a record, counting all before it as dropped. */
  Cursor dropBefore(long seq) {
    return seq - 1 > settled ? new Cursor(seq - 1, dropped + seq - 1 - settled) : this;
  }

  static Optional<Cursor> read(Path file) {
    byte[] bytes = new byte[BYTES];
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      in.readFully(bytes);
    } catch (IOException e) {
      return Optional.empty();
    }
    ByteBuffer in = ByteBuffer.wrap(bytes);
    boolean sound =
        in.getInt() == MARK
            && in.getInt() == VERSION
            && in.getInt(BYTES - Integer.BYTES) == Frame.checksum(bytes, 0, BYTES);
    return sound ? Optional.of(new Cursor(in.getLong(), in.getLong())) : Optional.empty();
  }

  void write(Path file) throws IOException {
    ByteBuffer bytes =
        ByteBuffer.allocate(BYTES).putInt(MARK).putInt(VERSION).putLong(settled).putLong(dropped);
    bytes.putInt(Frame.checksum(bytes.array(), 0, BYTES));
    try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
      out.write(bytes.array());
    }
  }
}
