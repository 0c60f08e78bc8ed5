package org.packgate.acquisition.serial;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.packgate.api.sample.Sample;
import org.packgate.api.source.Feed;
import org.packgate.lib.live.poll.Clock;
import org.packgate.lib.live.poll.Polled;
import org.packgate.lib.live.port.Line;

/** Carries a board's requests and replies over a line. */
final class BoardLink implements Polled {
  private static final double REPLY_SECONDS = 1;

  private final Line line;
  private final Board board;
  private final Clock clock;
  private final byte[] chunk = new byte[256];

  BoardLink(Line line, Board board, Clock clock) {
    this.line = line;
    this.board = board;
    this.clock = clock;
  }

  @Override
  public Optional<Sample> poll(Feed feed) throws IOException, InterruptedException {
    // A reply that came too late for the last poll must not pass for this one's.
    int late = collect(feed, frame -> true, 0).size();
    feed.skipped(late);
    return board.read(
        (request, wanted, expected) -> {
          line.write(request);
          return collect(feed, wanted, expected);
        });
  }

  /**
   * Reads until the line is quiet, since some boards send surplus frames and RS-485 is one-way at a
   * time.
   */
  private List<ByteBuffer> collect(Feed feed, Predicate<ByteBuffer> wanted, int expected)
      throws IOException, InterruptedException {
    List<ByteBuffer> frames = new ArrayList<>();
    FrameScanner scanner =
        new FrameScanner(
            board,
            frame -> {
              if (wanted.test(frame)) {
                frames.add(frame);
              }
            });
    double deadline = clock.seconds() + REPLY_SECONDS;
    int count;
    do {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      count = line.read(chunk);
      for (int i = 0; i < count; i++) {
        scanner.accept(chunk[i]);
      }
    } while ((count > 0 || frames.size() < expected) && clock.seconds() < deadline);
    feed.skipped(scanner.finish());
    return frames;
  }

  @Override
  public void close() throws IOException {
    line.close();
  }
}
