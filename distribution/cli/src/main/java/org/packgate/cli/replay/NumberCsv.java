package org.packgate.cli.replay;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** Writes rows of numbers with no string for each, since that is most of a replay's time. */
final class NumberCsv implements Closeable {
  private static final long[] SCALES = {1, 10, 100, 1000, 10_000, 100_000, 1_000_000};
  private static final int LONGEST_FIELD = 32;

  private final OutputStream out;
  private final byte[] buffer = new byte[1 << 16];
  private int size;

  NumberCsv(OutputStream out, List<String> columns) throws IOException {
    this.out = out;
    out.write((String.join(",", columns) + "\n").getBytes(UTF_8));
  }

  /** Adds a field, rounded to at most six decimals; empty for NaN. */
  void put(double value, int decimals) throws IOException {
    if (size > buffer.length - LONGEST_FIELD) {
      out.write(buffer, 0, size);
      size = 0;
    }
    if (Math.abs(value) < 1e12) {
      putScaled(Math.round(value * SCALES[decimals]), decimals);
    } else if (Double.isFinite(value)) {
      for (byte letter : Double.toString(value).getBytes(US_ASCII)) {
        buffer[size++] = letter;
      }
    }
    buffer[size++] = ',';
  }

  void endRow() {
    buffer[size - 1] = '\n';
  }

  @Override
  public void close() throws IOException {
    try (out) {
      out.write(buffer, 0, size);
    }
  }

  private void putScaled(long scaled, int decimals) {
    if (scaled < 0) {
      buffer[size++] = '-';
    }
    long digits = Math.abs(scaled);
    int places = decimals;
    for (; places > 0 && digits % 10 == 0; places--) {
      digits /= 10;
    }
    int first = size;
    for (int written = 0; digits > 0 || written <= places; written++) {
      if (written == places && places > 0) {
        buffer[size++] = '.';
      }
      buffer[size++] = (byte) ('0' + digits % 10);
      digits /= 10;
    }
    for (int last = size - 1; first < last; first++, last--) {
      byte letter = buffer[first];
      buffer[first] = buffer[last];
      buffer[last] = letter;
    }
  }
}
