package org.packgate.core.intake;

import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.packgate.api.sample.Sample;
import org.packgate.api.source.FeedState;
import org.packgate.api.source.Reading;

/** One feed's latest reading of each kind. The {@link Combiner}'s lock guards it. */
final class OpenFeed {
  private static final double LEAST_FRESH_SECONDS = 5;
  private static final double FRESH_PERIODS = 3;

  private record Held(Sample readings, double freshUntil) {}

  final String name;
  final int priority;
  long skipped;
  String fault = "";

  private final Set<Reading> provides;
  private final Map<Reading, Held> held = new EnumMap<>(Reading.class);
  private long readings;
  private double heardAt;
  private double freshUntil;

  OpenFeed(String name, int priority, Set<Reading> provides, double now) {
    this.name = name;
    this.priority = priority;
    this.provides = Set.copyOf(provides);
    heardAt = now;
    freshUntil = now + LEAST_FRESH_SECONDS;
  }

  void take(Sample sample, double now, double nextSeconds) {
    readings++;
    fault = "";
    heardAt = now;
    freshUntil = now + Math.max(LEAST_FRESH_SECONDS, FRESH_PERIODS * nextSeconds);
    for (Reading kind : provides) {
      if (has(sample, kind)) {
        held.put(kind, new Held(sample, freshUntil));
      }
    }
  }

  /** The sample that has this feed's reading of a kind, unless that is stale. */
  @Nullable Sample fresh(Reading kind, double now) {
    Held last = held.get(kind);
    return last != null && now <= last.freshUntil() ? last.readings() : null;
  }

  FeedState state(double now) {
    return new FeedState(name, readings, skipped, now - heardAt, now > freshUntil, fault);
  }

  static boolean has(Sample sample, Reading kind) {
    return !Double.isNaN(
        switch (kind) {
          case VOLTAGE -> sample.voltageVolts();
          case CURRENT -> sample.currentAmps();
          case TEMPERATURE -> sample.temperatureCelsius();
          case SOC -> sample.bmsSoc();
          case CELLS -> sample.cellVolts().mean();
        });
  }
}
