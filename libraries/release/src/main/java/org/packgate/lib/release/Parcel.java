package org.packgate.lib.release;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.zip.CRC32C;

/** Bytes that travel in chunks: a whole file or a delta. A chunk is its bytes and their CRC-32C. */
public record Parcel(String sha256, int size) {
  /** About 2 s at 15 kbit/s. */
  public static final int CHUNK_BYTES = 4096;

  public static final int MOST_BYTES = 32 << 20;

  public Parcel {
    Hashes.require(sha256);
    if (size < 0 || size > MOST_BYTES) {
      throw new IllegalArgumentException("a file may have at most " + (MOST_BYTES >> 20) + " MB");
    }
  }

  public static Parcel of(byte[] content) {
    return new Parcel(Hashes.of(content), content.length);
  }

  public int chunks() {
    return (size + CHUNK_BYTES - 1) / CHUNK_BYTES;
  }

  /** The message for {@link UpdateTopics#part}. */
  public byte[] chunk(byte[] content, int index) {
    int length = length(index);
    ByteBuffer message =
        ByteBuffer.allocate(length + Integer.BYTES).put(content, index * CHUNK_BYTES, length);
    return message.putInt(checksum(message.array(), length)).array();
  }

  /** A chunk's bytes, or empty if the message is damaged. */
  public Optional<byte[]> open(byte[] message, int index) {
    int length = length(index);
    return message.length == length + Integer.BYTES
            && ByteBuffer.wrap(message).getInt(length) == checksum(message, length)
        ? Optional.of(Arrays.copyOf(message, length))
        : Optional.empty();
  }

  private int length(int index) {
    return Math.min(CHUNK_BYTES, size - Objects.checkIndex(index, chunks()) * CHUNK_BYTES);
  }

  private static int checksum(byte[] bytes, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }
}
