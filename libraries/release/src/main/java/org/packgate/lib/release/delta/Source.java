package org.packgate.lib.release.delta;

import java.io.Closeable;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import java.util.zip.ZipException;

/** The base, followed by some of its entries inflated. */
final class Source implements Closeable {
  private final FileChannel base;
  private final long baseBytes;
  private final FileChannel inflated;

  Source(Path file, Path scratch) throws IOException {
    baseBytes = Files.size(file);
    base = FileChannel.open(file);
    try {
      // On Linux this unlinks it at once, so a power cut leaves nothing behind.
      inflated =
          FileChannel.open(
              scratch,
              StandardOpenOption.CREATE,
              StandardOpenOption.TRUNCATE_EXISTING,
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    } catch (IOException e) {
      base.close();
      throw e;
    }
  }

  /** Reads the delta's list of ranges, and inflates them. */
  void inflate(DataInputStream ranges) throws IOException {
    byte[] input = new byte[8192];
    byte[] output = new byte[8192];
    Inflater inflater = new Inflater(true);
    try {
      long at = 0;
      for (long left = Format.read(ranges); left > 0; left--) {
        at += Format.read(ranges);
        long end = at + Format.read(ranges);
        inflater.reset();
        while (!inflater.finished()) {
          ByteBuffer made = ByteBuffer.wrap(output, 0, inflater.inflate(output));
          if (!made.hasRemaining() && !inflater.finished()) {
            if (at >= end || end > baseBytes) {
              throw new EOFException();
            }
            int count = (int) Math.min(input.length, end - at);
            read(at, input, count);
            at += count;
            inflater.setInput(input, 0, count);
          }
          while (made.hasRemaining()) {
            inflated.write(made);
          }
          if (inflated.position() > Format.MOST_INFLATED_BYTES) {
            throw new ZipException("it inflates too much");
          }
        }
        at = end;
      }
    } catch (DataFormatException e) {
      throw new IOException("the delta is damaged, or is for another base", e);
    } finally {
      inflater.end();
    }
  }

  void read(long position, byte[] into, int count) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(into, 0, count);
    while (bytes.hasRemaining()) {
      long at = position + bytes.position();
      if (at < 0
          || (at < baseBytes ? base.read(bytes, at) : inflated.read(bytes, at - baseBytes)) < 0) {
        throw new EOFException();
      }
    }
  }

  @Override
  public void close() throws IOException {
    try (inflated) {
      base.close();
    }
  }
}
