package org.packgate.uplink.gprs;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.packgate.lib.live.port.Line;

/** Cuts the module's output into lines, prompts and counted bytes. */
final class LineReader {
  static final String PROMPT = ">";

  /** Stands for bytes that are no text, which a module gives as it restarts. */
  static final String GARBAGE = "\0";

  private static final int LINE_LIMIT = 256;
  private final Line port;
  private final byte[] buffer = new byte[2048];
  private final StringBuilder text = new StringBuilder();
  private int next;
  private int end;
  private boolean overlong;

  LineReader(Line port) {
    this.port = port;
  }

  /** The next line, or null if one read of the port does not complete any. */
  @Nullable String poll() throws IOException {
    fill();
    while (next < end) {
      byte each = buffer[next++];
      if (each == '\n') {
        String line = overlong ? "" : text.toString().strip();
        text.setLength(0);
        overlong = false;
        if (!line.isEmpty()) {
          return line;
        }
      } else if (each == '>' && text.isEmpty()) {
        return PROMPT;
      } else if (each >= ' ' && text.length() < LINE_LIMIT) {
        text.append((char) each);
      } else if (each >= ' ') {
        overlong = true;
      } else if (each != '\r') {
        text.setLength(0);
        return GARBAGE;
      }
    }
    return null;
  }

  /** Fills the array with raw bytes; false if they have not come by the deadline. */
  boolean read(byte[] into, long deadline) throws IOException {
    int count = 0;
    while (count < into.length && Limits.now() < deadline) {
      fill();
      int part = Math.min(end - next, into.length - count);
      System.arraycopy(buffer, next, into, count, part);
      next += part;
      count += part;
    }
    return count == into.length;
  }

  private void fill() throws IOException {
    if (next == end) {
      end = port.read(buffer);
      next = 0;
    }
  }
}
