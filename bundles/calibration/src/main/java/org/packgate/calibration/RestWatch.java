package org.packgate.calibration;

import org.jspecify.annotations.Nullable;
import org.packgate.api.estimate.Anchor;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/** Finds anchors in rests. */
final class RestWatch {
  private static final double SMOOTHING_SECONDS = 30;

  /** A single noisy reading may be this many times the band. */
  private static final double SPIKE_FACTOR = 2.5;

  /** After this many times the least rest, waiting gains nothing more. */
  private static final double SETTLED_FACTOR = 4;

  private static final double REPEAT_SECONDS = 1800;

  /** What may be left of a relaxation that the profile does not know, after the least rest. */
  private static final double UNRELAXED_VOLTS = 0.004;

  /** A vehicle that wakes runs its own electrics at once. */
  private static final double WAKING_RATE_C = 0.1;

  private static final double WAKING_VOLTS = 0.005;

  private final Tuning.Rest rule;
  private final Gauge gauge;
  private final Sightings sightings;
  private double meanRateC;
  private double meanVolts = Double.NaN;
  private double quietSeconds;
  private double quietCharge;
  private double shownSeconds;
  private boolean settled;

  RestWatch(Tuning.Rest rule, Gauge gauge, Sightings sightings) {
    this.rule = rule;
    this.gauge = gauge;
    this.sightings = sightings;
  }

  /** Call before a step is counted: a rest is best read at its very end. */
  void before(Step last, Step next) {
    meanRateC += (next.rateC() - meanRateC) * share(next);
    if (!isQuiet(next)) {
      end(last);
    }
  }

  void end(Step last) {
    if (shownSeconds > 0) {
      sightings.rested(quietCharge / quietSeconds);
      if (settled) {
        sightings.renew(read(last));
      } else {
        sightings.learn(read(last));
      }
    }
    quietSeconds = 0;
    quietCharge = 0;
    shownSeconds = 0;
    settled = false;
    meanVolts = Double.NaN;
  }

  void after(Step step, double offsetC) {
    if (!isQuiet(step)) {
      return;
    }
    quietSeconds += step.seconds();
    quietCharge += (step.rateC() + offsetC) * step.seconds();
    meanVolts =
        Double.isNaN(meanVolts)
            ? step.volts()
            : meanVolts + (step.volts() - meanVolts) * voltsShare(step);
    boolean due =
        shownSeconds > 0
            ? quietSeconds >= shownSeconds + REPEAT_SECONDS
            : quietSeconds >= rule.seconds() && quietSeconds >= rule.secondsAt(step.celsius());
    if (!due) {
      return;
    }
    shownSeconds = quietSeconds;
    Fix fix = read(step);
    sightings.show(fix);
    if (!settled
        && fix != null
        && quietSeconds >= SETTLED_FACTOR * rule.secondsAt(step.celsius())) {
      settled = true;
      sightings.rested(quietCharge / quietSeconds);
      sightings.learn(fix);
    }
  }

  /**
   * The first step after a long gap. It is read less surely: nobody saw that the gap was a rest.
   */
  void wake(Step step, double gapSeconds) {
    meanRateC = step.rateC();
    if (gapSeconds >= rule.secondsAt(step.celsius()) && Math.abs(step.rateC()) <= WAKING_RATE_C) {
      Fix fix = gauge.read(Anchor.Kind.REST, step.volts(), step.celsius(), WAKING_VOLTS);
      sightings.show(fix);
      sightings.learn(fix);
    }
  }

  /** The current of the last half minute or so. */
  double meanRateC() {
    return meanRateC;
  }

  private boolean isQuiet(Step step) {
    return Math.abs(meanRateC) <= rule.rateC()
        && Math.abs(step.rateC()) <= SPIKE_FACTOR * rule.rateC();
  }

  private @Nullable Fix read(Step step) {
    return gauge.read(
        Anchor.Kind.REST,
        meanVolts,
        step.celsius(),
        UNRELAXED_VOLTS * rule.secondsAt(step.celsius()) / quietSeconds);
  }

  /** As relaxation slows, the voltage can be averaged over longer. */
  private double voltsShare(Step step) {
    return Math.min(1, step.seconds() / Math.max(SMOOTHING_SECONDS, quietSeconds / 12));
  }

  private static double share(Step step) {
    return Math.min(1, step.seconds() / SMOOTHING_SECONDS);
  }

  void save(StateWriter out) {
    out.putDouble(meanRateC)
        .putDouble(meanVolts)
        .putDouble(quietSeconds)
        .putDouble(quietCharge)
        .putDouble(shownSeconds)
        .putBoolean(settled);
  }

  void restore(StateReader in) {
    meanRateC = in.getDouble();
    meanVolts = in.getDouble();
    quietSeconds = in.getDouble();
    quietCharge = in.getDouble();
    shownSeconds = in.getDouble();
    settled = in.getBoolean();
  }
}
