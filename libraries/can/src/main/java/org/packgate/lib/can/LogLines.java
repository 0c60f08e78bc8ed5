package org.packgate.lib.can;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.packgate.lib.text.TextFiles;

/** The lines of a log of any size, plain or gzipped, in any usual encoding. */
final class LogLines implements Closeable {
  /** The rest of a longer line is dropped. */
  static final int LONGEST = 2000;

  private static final int HEAD_BYTES = 64;

  private final Reader in;
  private final char[] block = new char[8192];
  private final StringBuilder line = new StringBuilder();
  private final Deque<String> ahead = new ArrayDeque<>();
  private int next;
  private int filled;
  private boolean afterReturn;
  private boolean cut;

  LogLines(Path file) throws IOException {
    InputStream bytes = new BufferedInputStream(TextFiles.open(file));
    try {
      byte[] head = peek(bytes);
      if (head.length > 1 && head[0] == 0x1F && head[1] == (byte) 0x8B) {
        bytes = new BufferedInputStream(new GZIPInputStream(bytes));
        head = peek(bytes);
      }
      in = new InputStreamReader(bytes, TextFiles.wideCharset(head).orElse(StandardCharsets.UTF_8));
    } catch (IOException e) {
      bytes.close();
      throw new IOException(file + ": cannot be read: " + e.getMessage(), e);
    }
  }

  private static byte[] peek(InputStream bytes) throws IOException {
    bytes.mark(HEAD_BYTES);
    byte[] head = bytes.readNBytes(HEAD_BYTES);
    bytes.reset();
    return head;
  }

  /** The first lines, which {@link #next} then gives again. */
  List<String> head(int count) throws IOException {
    for (String text = read(); text != null; text = ahead.size() < count ? read() : null) {
      ahead.add(text);
    }
    return List.copyOf(ahead);
  }

  /** The next line, or null at the end. */
  @Nullable String next() throws IOException {
    return ahead.isEmpty() ? read() : ahead.remove();
  }

  private @Nullable String read() throws IOException {
    String whole = lineInBlock();
    if (whole != null) {
      return whole;
    }
    line.setLength(0);
    // The bound makes a file without line endings, such as a binary one, quick to refuse.
    for (int i = 0; i < 100 * LONGEST && (next < filled || refill()); i++) {
      char letter = block[next++];
      boolean secondHalf = afterReturn && letter == '\n';
      afterReturn = letter == '\r';
      if (letter != '\r' && letter != '\n') {
        if (letter != '\uFEFF' && line.length() < LONGEST) {
          line.append(letter);
        }
      } else if (!secondHalf) {
        return line.toString();
      }
    }
    return line.isEmpty() ? null : line.toString();
  }

  /** The next line, if it lies whole in the block and needs no cleaning. */
  private @Nullable String lineInBlock() {
    int from = afterReturn && next < filled && block[next] == '\n' ? next + 1 : next;
    int end = Math.min(filled, from + LONGEST);
    for (int to = from; to < end && block[to] != '\uFEFF'; to++) {
      if (block[to] == '\r' || block[to] == '\n') {
        afterReturn = block[to] == '\r';
        next = to + 1;
        return new String(block, from, to - from);
      }
    }
    return null;
  }

  /** Whether the gzip data was cut short or corrupt. */
  boolean wasCut() {
    return cut;
  }

  private boolean refill() throws IOException {
    next = 0;
    try {
      filled = cut ? -1 : in.read(block);
    } catch (EOFException | ZipException e) {
      cut = true;
      filled = -1;
    }
    return filled > 0;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
