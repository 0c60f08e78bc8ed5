package org.packgate.lib.logs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.packgate.lib.text.TextFiles;

/** A file's text as a stream of bytes in which ASCII is ASCII: unzipped, and UTF-16 made UTF-8. */
final class TableBytes implements Closeable {
  private static final int BLOCK = 8192;
  private static final int HEAD_BYTES = 64;

  private final Path file;
  private final long size;
  private final Counted raw;
  private InputStream in;
  private @Nullable Reader wide;
  private ByteBuffer pending = ByteBuffer.allocate(0);
  private boolean damaged;
  private long delivered;

  TableBytes(Path file) throws IOException {
    this.file = file;
    raw = new Counted(TextFiles.open(file));
    in = raw;
    try {
      size = Files.size(file);
      byte[] head = peek();
      if (startsWith(head, 0x1F, 0x8B)) {
        in = new Unzipped(in);
        head = peek();
      }
      if (startsWith(head, 'P', 'K', 3, 4) || startsWith(head, 0xD0, 0xCF, 0x11, 0xE0)) {
        throw new IOException(file + ": is a workbook or zip archive; save the table as CSV");
      }
      Optional<Charset> charset = TextFiles.wideCharset(head);
      if (charset.isPresent()) {
        in.skipNBytes(startsWith(head, 0xFF, 0xFE) || startsWith(head, 0xFE, 0xFF) ? 2 : 0);
        wide = new InputStreamReader(in, charset.get());
      } else if (startsWith(head, 0xEF, 0xBB, 0xBF)) {
        in.skipNBytes(3);
      }
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  private byte[] peek() throws IOException {
    PushbackInputStream ahead = new PushbackInputStream(in, HEAD_BYTES);
    in = ahead;
    byte[] head = ahead.readNBytes(HEAD_BYTES);
    ahead.unread(head);
    return head;
  }

  private static boolean startsWith(byte[] head, int... mark) {
    return head.length >= mark.length
        && IntStream.range(0, mark.length).allMatch(i -> (head[i] & 0xFF) == mark[i]);
  }

  /** Reads {@code length} bytes, or fewer at the end. */
  int read(byte[] into, int offset, int length) throws IOException {
    try {
      int count =
          wide == null
              ? in.readNBytes(into, offset, length)
              : transcode(wide, into, offset, length);
      delivered += count;
      return count;
    } catch (IOException e) {
      throw new IOException(file + ": cannot be read: " + e.getMessage(), e);
    }
  }

  private int transcode(Reader text, byte[] into, int offset, int length) throws IOException {
    int count = 0;
    while (count < length) {
      if (!pending.hasRemaining()) {
        CharBuffer chars = CharBuffer.allocate(BLOCK);
        if (text.read(chars) < 0) {
          break;
        }
        pending = UTF_8.encode(chars.flip());
      }
      int part = Math.min(length - count, pending.remaining());
      pending.get(into, offset + count, part);
      count += part;
    }
    return count;
  }

  /** Whether the text ended early because its gzip data is cut short or corrupt. */
  boolean isDamaged() {
    return damaged;
  }

  /** The share of the file behind a reader that has yet to use the last {@code unused} bytes. */
  double progress(int unused) {
    return size == 0 || delivered == 0
        ? 0
        : Math.min(1, (double) raw.count / size) * (delivered - unused) / delivered;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private abstract static class Blocks extends InputStream {
    final InputStream source;

    Blocks(InputStream source) {
      this.source = source;
    }

    @Override
    public abstract int read(byte[] into, int offset, int length) throws IOException;

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public void close() throws IOException {
      source.close();
    }
  }

  private static final class Counted extends Blocks {
    private long count;

    Counted(InputStream source) {
      super(source);
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int read = source.read(into, offset, length);
      count += Math.max(0, read);
      return read;
    }

    /** Never zero, or GZIPInputStream may stop after the first of several joined members. */
    @Override
    public int available() {
      return 1;
    }
  }

  /** Ends quietly where the gzip data is damaged, so that what came before is kept. */
  private final class Unzipped extends Blocks {
    private @Nullable GZIPInputStream gzip;

    Unzipped(InputStream source) {
      super(source);
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      if (damaged) {
        return -1;
      }
      try {
        if (gzip == null) {
          gzip = new GZIPInputStream(source, BLOCK);
        }
        return gzip.read(into, offset, length);
      } catch (EOFException | ZipException e) {
        damaged = true;
        return -1;
      }
    }

    @Override
    public void close() throws IOException {
      (gzip == null ? source : gzip).close();
    }
  }
}
