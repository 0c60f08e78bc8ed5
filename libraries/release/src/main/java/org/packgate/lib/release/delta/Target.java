package org.packgate.lib.release.delta;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32C;
import java.util.zip.Deflater;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** The file being made, which is held to the size that the delta gave. */
final class Target implements Closeable {
  private final OutputStream out;
  private final CRC32C check = new CRC32C();
  private final byte[] deflated = new byte[8192];
  private long bytesLeft;
  private long inflatedBytes;
  private @Nullable Deflater deflater;

  Target(Path file, long size) throws IOException {
    out = new BufferedOutputStream(Files.newOutputStream(file));
    bytesLeft = size;
  }

  /** Begins an entry at a level, or ends it with 0. */
  void deflate(int level) throws IOException {
    Deflater open = deflater;
    if ((open == null) == (level == 0)) {
      throw new ZipException("an entry is out of place");
    }
    if (open == null) {
      deflater = new Deflater(level, true);
      return;
    }
    open.finish();
    while (!open.finished()) {
      put(deflated, open.deflate(deflated));
    }
    open.end();
    deflater = null;
  }

  void write(byte[] bytes, int count) throws IOException {
    Deflater open = deflater;
    if (open == null) {
      put(bytes, count);
      return;
    }
    inflatedBytes += count;
    if (inflatedBytes > Format.MOST_INFLATED_BYTES) {
      throw new ZipException("it deflates too much");
    }
    open.setInput(bytes, 0, count);
    while (!open.needsInput()) {
      put(deflated, open.deflate(deflated));
    }
  }

  void finish(long expectedCheck) throws IOException {
    if (bytesLeft != 0 || check.getValue() != expectedCheck) {
      throw mismatch();
    }
  }

  private void put(byte[] bytes, int count) throws IOException {
    bytesLeft -= count;
    if (bytesLeft < 0) {
      throw mismatch();
    }
    check.update(bytes, 0, count);
    out.write(bytes, 0, count);
  }

  private static IOException mismatch() {
    return new IOException(
        "the delta does not make its file: it is damaged or for another base, or this machine deflates in another way");
  }

  @Override
  public void close() throws IOException {
    if (deflater != null) {
      deflater.end();
    }
    out.close();
  }
}
