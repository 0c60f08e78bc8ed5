package org.packgate.acquisition.can;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.packgate.api.sample.Sample;
import org.packgate.lib.can.CanLog;
import org.packgate.lib.can.Frame;
import org.packgate.lib.live.poll.Pace;
import org.packgate.lib.time.Timeline;

/** The samples of a recorded bus, at rising times. */
final class Recording implements Closeable {
  /** The core counts a step up to this as an interval, so that its current must be inferred. */
  private static final double LONGEST_BRIDGE_SECONDS = Timeline.ALWAYS_COUNTED_SECONDS;

  /** What is played, and how. */
  record Source(Path file, String bus, Mapping mapping, Pace pace) {}

  private final Source source;
  private final CanLog log;
  private final BusChoice buses;
  private final LogClock clock;
  private final Sampler sampler;
  private final Frame frame = new Frame();
  private double now;
  private boolean frameWaits;
  private @Nullable Sample last;
  private double expectedSeconds;

  Recording(Source source, Consumer<String> warnings) throws IOException {
    this.source = source;
    buses =
        new BusChoice(
            source.bus(),
            source.mapping(),
            problem -> warnings.accept(source.file() + ": " + problem));
    clock = new LogClock(source.mapping().metronome());
    sampler = new Sampler(source.mapping(), source.pace());
    log = new CanLog(source.file(), warnings);
    if (!log.hasClock() && Double.isNaN(source.mapping().metronome().periodSeconds())) {
      log.close();
      throw new IOException(
          source.file()
              + ": has no times; set current.period to the seconds between the current's frames");
    }
  }

  /** The next sample, or null at the end. A log that has none at all is an error. */
  @Nullable Sample next() throws IOException {
    while (true) {
      // A sample waits for a later frame, so that it has every frame of its own moment.
      if (sampler.dueAt() < now) {
        return placed(sampler.take(sampler.dueAt()));
      }
      if (frameWaits) {
        sampler.accept(frame, now);
      }
      frameWaits = advance();
      if (!frameWaits) {
        return finish();
      }
    }
  }

  private boolean advance() throws IOException {
    while (log.next(frame)) {
      if (buses.admits(frame)) {
        now = clock.seconds(frame);
        return true;
      }
    }
    return false;
  }

  private @Nullable Sample finish() throws IOException {
    if (Double.isFinite(sampler.dueAt())) {
      return placed(sampler.take(now));
    }
    if (last == null) {
      throw new IOException(
          source.file()
              + ": has no valid reading in "
              + source.mapping().hexIds()
              + (source.bus().isEmpty() ? "" : " on bus " + source.bus())
              + "; check the preset or signals, or set the key bus (the log has "
              + buses.seen()
              + ")");
    }
    return null;
  }

  private Sample placed(Sample sample) {
    Sample.Builder placed = sample.toBuilder().unixSeconds(clock.unixSeconds(sample.timeSeconds()));
    if (last != null) {
      double step = sample.timeSeconds() - last.timeSeconds();
      double across = (last.currentAmps() + sample.currentAmps()) / 2;
      double silence = Math.max(2 * expectedSeconds, source.mapping().metronome().staleSeconds());
      if (step > silence && step <= LONGEST_BRIDGE_SECONDS && !Double.isNaN(across)) {
        placed.currentAmps(across).bridged(true);
      }
    }
    last = sample;
    expectedSeconds = sampler.nextSeconds();
    return placed.build();
  }

  @Override
  public void close() throws IOException {
    log.close();
  }
}
