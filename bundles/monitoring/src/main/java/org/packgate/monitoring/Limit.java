package org.packgate.monitoring;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.packgate.api.alarm.Alarm;
import org.packgate.api.sample.Sample;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/** Three tiers on one quantity, each with debounce and hysteresis. */
final class Limit {
  private static final List<Alarm.Severity> SEVERITIES = List.of(Alarm.Severity.values());

  private final double[] tiers;
  private final double direction;
  private final double hysteresis;
  private final double debounceSeconds;
  private final double nearestTier;

  /** For each tier, how long it has been on the other side; NaN if the last sample was not. */
  private final double[] crossedSeconds = {Double.NaN, Double.NaN, Double.NaN};

  private final boolean[] exceeded = new boolean[SEVERITIES.size()];

  /** No tier is exceeded or about to be, as nearly always. */
  private boolean calm;

  /** A direction of 1 limits from above, and -1 from below. */
  Limit(double[] tiers, double direction, double hysteresis, double debounceSeconds) {
    this.tiers = tiers.clone();
    this.direction = direction;
    this.hysteresis = hysteresis;
    this.debounceSeconds = debounceSeconds;
    nearestTier = Arrays.stream(tiers).map(tier -> direction * tier).min().orElseThrow();
  }

  /** Whether this value would change nothing, so that it need not be given. */
  boolean ignores(double value) {
    return calm && !(direction * value > nearestTier);
  }

  /** An unknown value changes nothing. Time counts from the first sample across, not before it. */
  void accept(double value, Sample sample) {

    calm = true;
    for (int tier = 0; tier < tiers.length; tier++) {
      double over = direction * (value - tiers[tier]);
      boolean crossed = exceeded[tier] ? over < -hysteresis : over > 0;
      boolean goesOn = !Double.isNaN(crossedSeconds[tier]) && sample.gapSeconds() == 0;
      crossedSeconds[tier] =
          !crossed ? Double.NaN : goesOn ? crossedSeconds[tier] + sample.intervalSeconds() : 0;
      if (crossedSeconds[tier] >= debounceSeconds) {
        exceeded[tier] = !exceeded[tier];
        crossedSeconds[tier] = Double.NaN;
      }
      calm &= !exceeded[tier] && Double.isNaN(crossedSeconds[tier]);
    }
  }

  Alarm.@Nullable Severity severity() {
    int tier = highest();
    return tier < 0 ? null : SEVERITIES.get(tier);
  }

  /** The highest tier that is exceeded. */
  double passed() {
    return tiers[highest()];
  }

  void save(StateWriter out) {
    out.putDoubles(crossedSeconds);
    for (boolean tier : exceeded) {
      out.putBoolean(tier);
    }
  }

  void restore(StateReader in) {
    calm = false;
    in.getDoubles(crossedSeconds);
    for (int tier = 0; tier < exceeded.length; tier++) {
      exceeded[tier] = in.getBoolean();
    }
  }

  private int highest() {
    int tier = exceeded.length - 1;
    while (tier >= 0 && !exceeded[tier]) {
      tier--;
    }
    return tier;
  }
}
