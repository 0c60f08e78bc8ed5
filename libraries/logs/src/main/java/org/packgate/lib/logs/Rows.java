package org.packgate.lib.logs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.packgate.lib.text.TextFiles;

/** Cuts text into rows and fields in place. A whole row is always in the buffer. */
final class Rows {
  static final int ROW_LIMIT_BYTES = 64 * 1024;
  static final int COLUMN_LIMIT = 4096;
  private static final int QUOTED_LINE_LIMIT = 20;

  private final Path file;
  private final TableBytes source;
  private final byte[] buffer = new byte[3 * ROW_LIMIT_BYTES];
  private final int[] starts = new int[COLUMN_LIMIT];
  private final int[] ends = new int[COLUMN_LIMIT];
  private int filled;
  private boolean drained;
  private int rowStart;
  private int nextStart;
  private long line;
  private long nextLine = 1;
  private int fields;

  Rows(Path file, TableBytes source) {
    this.file = file;
    this.source = source;
  }

  /** Moves to the next row, blank or not; false at the end. */
  boolean next(byte separator) throws IOException {
    if (!drained && filled - nextStart <= ROW_LIMIT_BYTES + 1) {
      refill();
    }
    if (nextStart >= filled) {
      return false;
    }
    rowStart = nextStart;
    line = nextLine;
    split(separator);
    return true;
  }

  /** Shows each row that is already buffered to the viewer, then returns to this one. */
  void preview(byte separator, int mostRows, Runnable viewer) throws IOException {
    int start = rowStart;
    long startLine = line;
    for (int i = 0;
        i < mostRows && (drained || filled - nextStart > ROW_LIMIT_BYTES + 1) && next(separator);
        i++) {
      viewer.run();
    }
    rowStart = start;
    line = startLine;
    split(separator);
  }

  private void refill() throws IOException {
    filled -= nextStart;
    System.arraycopy(buffer, nextStart, buffer, 0, filled);
    nextStart = 0;
    filled += source.read(buffer, filled, buffer.length - filled);
    drained = filled < buffer.length;
    // A torn last row could hold half a number.
    while (drained && source.isDamaged() && filled > 0 && !endsLine(buffer[filled - 1])) {
      filled--;
    }
  }

  /** Cuts the present row, perhaps again with another separator. */
  void split(byte separator) throws IOException {
    int limit = Math.min(filled, rowStart + ROW_LIMIT_BYTES + 1);
    int at = rowStart;
    nextLine = line + 1;
    fields = 0;
    while (true) {
      at = field(at, limit, separator);
      if (at == limit || buffer[at] != separator) {
        break;
      }
      if (fields == COLUMN_LIMIT) {
        throw new IOException(
            file + ":" + line + ": the row is over the limit of " + COLUMN_LIMIT + " columns");
      }
      at++;
    }
    if (at - rowStart > ROW_LIMIT_BYTES) {
      throw new IOException(
          file + ":" + line + ": the row is over the limit of " + ROW_LIMIT_BYTES / 1024 + " KB");
    }
    boolean pair = at + 1 < filled && buffer[at] == '\r' && buffer[at + 1] == '\n';
    nextStart = Math.min(filled, at + (pair ? 2 : 1));
  }

  /** Notes the field that begins here, and returns the place of the byte that ends it. */
  private int field(int from, int limit, byte separator) {
    int start = pastPadding(from, limit, separator);
    if (start < limit && buffer[start] == '"') {
      int after = quotedField(start, limit, separator);
      if (after >= 0) {
        return after;
      }
    }
    int at = start;
    while (at < limit && buffer[at] != separator && !endsLine(buffer[at])) {
      at++;
    }
    note(start, at);
    return at;
  }

  /** Returns -1 for a stray quote, which must not swallow the rows after it. */
  private int quotedField(int quote, int limit, byte separator) {
    int lines = 0;
    for (int at = quote + 1; at < limit && lines < QUOTED_LINE_LIMIT; at++) {
      byte following = at + 1 < limit ? buffer[at + 1] : 0;
      if (buffer[at] != '"') {
        lines += buffer[at] == '\n' || (buffer[at] == '\r' && following != '\n') ? 1 : 0;
      } else if (following == '"') {
        at++;
      } else {
        int after = pastPadding(at + 1, limit, separator);
        if (after < limit && buffer[after] != separator && !endsLine(buffer[after])) {
          return -1;
        }
        note(quote + 1, at);
        nextLine += lines;
        return after;
      }
    }
    return -1;
  }

  private int pastPadding(int from, int limit, byte separator) {
    int at = from;
    while (at < limit && isPadding(buffer[at]) && buffer[at] != separator) {
      at++;
    }
    return at;
  }

  private void note(int from, int to) {
    int start = from;
    int end = to;
    while (start < end && isPadding(buffer[start])) {
      start++;
    }
    while (end > start && isPadding(buffer[end - 1])) {
      end--;
    }
    starts[fields] = start;
    ends[fields++] = end;
  }

  private static boolean isPadding(byte b) {
    return b >= 0 && b <= ' ' && !endsLine(b);
  }

  private static boolean endsLine(byte b) {
    return b == '\n' || b == '\r';
  }

  /** The number of fields, without empty ones at the end. */
  int width() {
    int width = fields;
    while (width > 0 && isEmpty(width - 1)) {
      width--;
    }
    return width;
  }

  boolean isEmpty(int column) {
    return column >= fields || starts[column] == ends[column];
  }

  boolean isComment() {
    return buffer[rowStart] == '#';
  }

  String text(int column) {
    return isEmpty(column)
        ? ""
        : TextFiles.decode(Arrays.copyOfRange(buffer, starts[column], ends[column]))
            .replace("\"\"", "\"");
  }

  double number(int column, Numbers numbers) {
    return isEmpty(column) ? Double.NaN : numbers.parse(buffer, starts[column], ends[column]);
  }

  long line() {
    return line;
  }

  double progress() {
    return drained && nextStart >= filled ? 1 : source.progress(filled - nextStart);
  }
}
