package org.packgate.core.pipeline;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.packgate.api.pack.Pack;
import org.packgate.api.sample.Sample;
import org.packgate.api.source.Playback;
import org.packgate.api.source.PlaybackProvider;
import org.packgate.core.checkpoint.Saved;
import org.packgate.lib.time.Timeline;

/** Pulls samples from a playback, at its speed. */
final class Player {
  /** A playback that has fallen further behind than this does not rush to catch up. */
  private static final long LONGEST_LAG_NANOS = 1_000_000_000;

  private final Commons commons;
  private final Timeline timeline;
  private final LongSupplier nanoClock;
  private volatile @Nullable Slot<Playback> slot;
  private volatile boolean finished;
  private double speed;
  private long dueNanos;

  Player(Commons commons, Timeline timeline, LongSupplier nanoClock) {
    this.commons = commons;
    this.timeline = timeline;
    this.nanoClock = nanoClock;
  }

  @Nullable Slot<Playback> slot() {
    return slot;
  }

  boolean isFinished() {
    return finished;
  }

  boolean isPlaying() {
    Slot<Playback> present = slot;
    return present != null && present.failure() == null && !finished;
  }

  void arrange(List<PlaybackProvider> providers, @Nullable Pack pack, Guard guard) {
    List<PlaybackProvider> byName =
        providers.stream().sorted(Comparator.comparing(PlaybackProvider::name)).toList();
    if (byName.size() > 1) {
      commons
          .warnings()
          .raise(
              "sources",
              "only one of "
                  + byName.stream().map(PlaybackProvider::name).toList()
                  + " can play, so the first does; remove a file");
    } else {
      commons.warnings().clear("sources");
    }
    Slot<Playback> present = slot;
    if (present != null && (byName.isEmpty() || !present.holds(byName.get(0), pack))) {
      present.vacate(guard);
      slot = null;
    }
    if (slot == null && !byName.isEmpty() && pack != null) {
      PlaybackProvider provider = byName.get(0);
      Slot<Playback> fresh = new Slot<>("source " + provider.name(), commons);
      finished = false;
      slot = fresh;
      fresh.let(provider, pack, provider::start, guard);
      speed = Objects.requireNonNullElse(fresh.use(guard, Playback::speed), 0.0);
      dueNanos = nanoClock.getAsLong();
    }
  }

  long nanosUntilDue() {
    return speed > 0 ? dueNanos - nanoClock.getAsLong() : 0;
  }

  /**
   * The next sample, or null at the end. The pause comes after a sample, never between pulling and
   * using it, so that a saved position always matches the stages' state.
   */
  @Nullable Sample next(Guard guard) {
    Sample raw = Objects.requireNonNull(slot).use(guard, Playback::next);
    if (raw == null) {
      finished = true;
      return null;
    }
    Sample sample = timeline.placeRecorded(raw);
    if (speed > 0) {
      long from = nanosUntilDue() < -LONGEST_LAG_NANOS ? nanoClock.getAsLong() : dueNanos;
      dueNanos = from + (long) (1e9 * sample.intervalSeconds() / speed);
    }
    return sample;
  }

  void saveInto(Map<String, Saved> boundary, Guard guard) {
    Slot<Playback> present = slot;
    if (present != null) {
      present.saveInto(boundary, guard);
    }
  }
}
