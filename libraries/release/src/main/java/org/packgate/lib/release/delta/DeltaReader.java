package org.packgate.lib.release.delta;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.Deflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;

/**
 * Follows a delta's steps. Every step but a move writes something, so limits on size bound time.
 */
final class DeltaReader {
  private final DataInputStream in;
  private final Source source;
  private final Target target;
  private final byte[] buffer = new byte[8192];
  private long position;

  private DeltaReader(DataInputStream in, Source source, Target target) {
    this.in = in;
    this.source = source;
    this.target = target;
  }

  static void apply(Path base, Path delta, Path out, long mostBytes) throws IOException {
    try (InputStream file = Files.newInputStream(delta)) {
      if (!Format.START.equals(new String(file.readNBytes(Format.START.length()), UTF_8))) {
        throw new IOException("it is not a delta");
      }
      int version = file.read();
      if (version != Format.VERSION) {
        throw new IOException(
            "the delta has version " + version + ", and only " + Format.VERSION + " can be read");
      }
      try (DataInputStream in =
          new DataInputStream(new BufferedInputStream(new InflaterInputStream(file)))) {
        long size = Format.read(in);
        long check = Format.read(in);
        if (size > mostBytes) {
          throw new IOException(
              "the delta would make " + size + " bytes, and the limit is " + mostBytes);
        }
        try (Source source = new Source(base, out.resolveSibling(out.getFileName() + ".inflated"));
            Target target = new Target(out, size)) {
          source.inflate(in);
          new DeltaReader(in, source, target).follow();
          target.finish(check);
        }
      }
    }
  }

  private void follow() throws IOException {
    boolean moved = false;
    while (true) {
      long step = Format.read(in);
      int kind = (int) (step & ((1 << Format.KIND_BITS) - 1));
      long argument = step >>> Format.KIND_BITS;
      if (kind == Format.END && in.read() < 0) {
        return;
      } else if (kind == Format.SEEK && !moved) {
        position += argument % 2 == 0 ? argument / 2 : -(argument + 1) / 2;
        moved = true;
      } else if (kind == Format.DEFLATE && argument <= Deflater.BEST_COMPRESSION) {
        target.deflate((int) argument);
      } else if (kind <= Format.INSERT && argument > 0) {
        write(kind, argument);
        moved = false;
      } else {
        throw new ZipException("a step is out of place");
      }
    }
  }

  private void write(int kind, long length) throws IOException {
    for (long left = length; left > 0; left -= buffer.length) {
      int count = (int) Math.min(left, buffer.length);
      if (kind == Format.INSERT) {
        in.readFully(buffer, 0, count);
      } else {
        source.read(position, buffer, count);
        position += count;
      }
      for (int i = 0; kind == Format.ADD && i < count; i++) {
        buffer[i] = (byte) (buffer[i] + in.readByte());
      }
      target.write(buffer, count);
    }
  }
}
