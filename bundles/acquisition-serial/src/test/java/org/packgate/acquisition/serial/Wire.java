package org.packgate.acquisition.serial;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.packgate.api.sample.Sample;
import org.packgate.lib.live.poll.Clock;
import org.packgate.lib.live.port.Line;
import org.packgate.lib.testing.RecordingFeed;

/** A line to a scripted device. Each read takes a tenth of a second of its own time. */
final class Wire implements Line, Clock {
  static final HexFormat HEX = HexFormat.ofDelimiter(" ").withUpperCase();

  final List<String> sent = new ArrayList<>();
  final Map<Integer, byte[]> replies = new HashMap<>();
  final RecordingFeed feed = new RecordingFeed();
  private final Deque<Byte> waiting = new ArrayDeque<>();
  private double now;

  Wire answers(int command, String... frames) {
    replies.put(command, HEX.parseHex(String.join(" ", frames)));
    return this;
  }

  void arrive(byte[] bytes) {
    for (byte each : bytes) {
      waiting.add(each);
    }
  }

  Optional<Sample> poll(Board board) throws Exception {
    return new BoardLink(this, board, this).poll(feed);
  }

  @Override
  public int read(byte[] into) {
    now += 0.1;
    int count = Math.min(into.length, waiting.size());
    for (int i = 0; i < count; i++) {
      into[i] = waiting.remove();
    }
    return count;
  }

  @Override
  public void write(byte[] request) {
    sent.add(HEX.formatHex(request));
    arrive(replies.getOrDefault(Byte.toUnsignedInt(request[2]), new byte[0]));
  }

  @Override
  public double seconds() {
    return now;
  }

  @Override
  public void sleep(double seconds) {
    now += seconds;
  }

  @Override
  public void close() {}
}
