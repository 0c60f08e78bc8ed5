package org.packgate.acquisition.can;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.packgate.lib.can.Frame;
import org.packgate.lib.live.port.Line;

/** A serial CAN adapter, opened to listen only: it does not even acknowledge frames. */
final class SlcanBus implements Bus {
  /** In the order of the commands S0 to S8. */
  static final List<Integer> BITRATES =
      List.of(10_000, 20_000, 50_000, 100_000, 125_000, 250_000, 500_000, 800_000, 1_000_000);

  static final String CANABLE = "canable";
  private static final int MOST_DRAINING_READS = 3;

  private final Line line;
  private final SlcanParser parser = new SlcanParser();
  private final byte[] block = new byte[4096];
  private int next;
  private int filled;
  private boolean heard;

  /** Closes the line if it fails. */
  SlcanBus(Line line, int bitrate, String adapter) throws IOException {
    this.line = line;
    try {
      send("\rC\r");
      // An adapter that was closed already answers with an error, which must not count.
      drain();
      send("S" + BITRATES.indexOf(bitrate) + "\r");
      send(adapter.equalsIgnoreCase(CANABLE) ? "M1\rO\r" : "L\r");
    } catch (IOException e) {
      line.close();
      throw e;
    }
  }

  @Override
  public boolean receive(Frame frame) throws IOException {
    if (parse(frame)) {
      return true;
    }
    if (parser.wasRefused() && !heard) {
      throw new IOException(
          "refuses the bit rate or to listen only; check the keys bitrate and adapter");
    }
    filled = line.read(block);
    next = 0;
    return parse(frame);
  }

  private boolean parse(Frame frame) {
    while (next < filled) {
      if (parser.accept(block[next++], frame)) {
        heard = true;
        return true;
      }
    }
    return false;
  }

  @Override
  public int takeSkipped() {
    return parser.takeSkipped();
  }

  /** Reads until the adapter falls silent. */
  private void drain() throws IOException {
    int reads = 0;
    while (reads < MOST_DRAINING_READS && line.read(block) > 0) {
      reads++;
    }
  }

  private void send(String commands) throws IOException {
    line.write(commands.getBytes(StandardCharsets.US_ASCII));
  }

  @Override
  public void close() throws IOException {
    try (line) {
      send("C\r");
      // Closing a port discards what it has not sent yet.
      drain();
    }
  }
}
