package org.packgate.core.intake;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.packgate.api.sample.Sample;
import org.packgate.api.source.Feed;
import org.packgate.api.source.FeedState;
import org.packgate.api.source.Reading;
import org.packgate.core.status.Warnings;
import org.packgate.lib.time.Timeline;

/**
 * Makes samples from the live feeds. The best feed with a current sets the pace, so that each of
 * its means is counted exactly once; the other readings are the freshest of the highest priority.
 */
public final class Combiner {
  /** The timeline counts a silence up to this as an interval, so it must be bridged. */
  private static final double LONGEST_BRIDGE_SECONDS = Timeline.ALWAYS_COUNTED_SECONDS;

  /** A reading this much later than twice its period has missed something. */
  private static final double JITTER_SECONDS = 0.5;

  /** How long a source with the current may be away before samples go on without it. */
  private static final double SWAP_SECONDS = 10;

  private static final Sample NOTHING = Sample.at(0).build();

  private final DoubleSupplier monotonicClock;
  private final DoubleSupplier wallClock;
  private final Consumer<Sample> pipeline;
  private final Warnings warnings;
  private final List<OpenFeed> feeds = new ArrayList<>();
  private double lastSeconds = Double.NaN;
  private double lastAmps = Double.NaN;
  private double lastPeriod;
  private @Nullable OpenFeed lastLeader;
  private long bridged;

  /** Both clocks give seconds; the wall clock NaN while it is not set. */
  public Combiner(
      DoubleSupplier monotonicClock,
      DoubleSupplier wallClock,
      Consumer<Sample> pipeline,
      Warnings warnings) {
    this.monotonicClock = monotonicClock;
    this.wallClock = wallClock;
    this.pipeline = pipeline;
    this.warnings = warnings;
  }

  public synchronized Feed open(String name, int priority, Set<Reading> provides) {
    OpenFeed feed = new OpenFeed(name, priority, provides, monotonicClock.getAsDouble());
    feeds.add(feed);
    feeds.sort(
        Comparator.<OpenFeed>comparingInt(each -> -each.priority).thenComparing(each -> each.name));
    return new Handle(feed);
  }

  public synchronized List<FeedState> feeds() {
    double now = monotonicClock.getAsDouble();
    return feeds.stream().map(feed -> feed.state(now)).toList();
  }

  /** How many silences have been bridged. */
  public synchronized long bridged() {
    return bridged;
  }

  private void take(OpenFeed feed, Sample readings, double nextSeconds) {
    double now = monotonicClock.getAsDouble();
    feed.take(readings, now, nextSeconds);
    OpenFeed counter = best(Reading.CURRENT, now);
    boolean leads =
        counter == null
            ? feed.equals(pacer(now))
            : feed.equals(counter) && OpenFeed.has(readings, Reading.CURRENT);
    // A sample with no current would lose the charge that a bridge is about to count.
    boolean awaitingCurrent =
        counter == null && !Double.isNaN(lastAmps) && now - lastSeconds <= SWAP_SECONDS;
    if (!leads || awaitingCurrent) {
      return;
    }
    Sample warm = read(Reading.TEMPERATURE, now);
    Sample.Builder sample =
        Sample.at(now)
            .unixSeconds(wallClock.getAsDouble())
            .voltageVolts(read(Reading.VOLTAGE, now).voltageVolts())
            .temperatureCelsius(warm.temperatureCelsius())
            .cellCelsius(warm.cellCelsius())
            .bmsSoc(read(Reading.SOC, now).bmsSoc())
            .cellVolts(read(Reading.CELLS, now).cellVolts());
    double amps = counter == null ? Double.NaN : readings.currentAmps();
    double silence = now - lastSeconds;
    boolean bridge =
        (silence > 2 * lastPeriod + JITTER_SECONDS || !feed.equals(lastLeader))
            && silence <= LONGEST_BRIDGE_SECONDS
            && !Double.isNaN(amps + lastAmps);
    // Nobody saw the current between, so it is taken to have run straight from the one to the
    // other.
    pipeline.accept(
        sample.currentAmps(bridge ? (amps + lastAmps) / 2 : amps).bridged(bridge).build());
    bridged += bridge ? 1 : 0;
    lastSeconds = now;
    lastAmps = amps;
    lastPeriod = nextSeconds;
    lastLeader = feed;
  }

  /** With no current anywhere, the best feed that has anything. */
  private @Nullable OpenFeed pacer(double now) {
    return feeds.stream()
        .filter(feed -> Stream.of(Reading.values()).anyMatch(kind -> feed.fresh(kind, now) != null))
        .findFirst()
        .orElse(null);
  }

  private @Nullable OpenFeed best(Reading kind, double now) {
    for (OpenFeed feed : feeds) {
      if (feed.fresh(kind, now) != null) {
        return feed;
      }
    }
    return null;
  }

  private Sample read(Reading kind, double now) {
    OpenFeed feed = best(kind, now);
    return feed == null ? NOTHING : Objects.requireNonNull(feed.fresh(kind, now));
  }

  private final class Handle implements Feed {
    private final OpenFeed feed;
    private final String topic;

    Handle(OpenFeed feed) {
      this.feed = feed;
      topic = "feed/" + feed.name;
    }

    @Override
    public void submit(Sample readings, double nextSeconds) {
      synchronized (Combiner.this) {
        if (!feed.fault.isEmpty()) {
          warnings.clear(topic);
        }
        take(feed, readings, nextSeconds);
      }
    }

    @Override
    public void skipped(int count) {
      synchronized (Combiner.this) {
        feed.skipped += count;
      }
    }

    @Override
    public void fail(String reason) {
      synchronized (Combiner.this) {
        feed.fault = reason;
        warnings.raise(topic, feed.name + ": " + reason);
      }
    }

    @Override
    public void close() {
      synchronized (Combiner.this) {
        feeds.remove(feed);
        warnings.clear(topic);
      }
    }
  }
}
