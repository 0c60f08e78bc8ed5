package org.packgate.calibration;

import org.jspecify.annotations.Nullable;
import org.packgate.api.estimate.Anchor;
import org.packgate.api.pack.CellProfile;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/**
 * Finds anchors in a sustained charge: on its curve, and where its current tapers at the top
 * voltage.
 */
final class ChargeWatch {
  private static final double CHARGING_C = 0.025;

  /** Longer than any braking. */
  private static final double SUSTAINED_SECONDS = 300;

  private static final double BELOW_TOP_VOLTS = 0.01;
  private static final double ABOVE_TOP_VOLTS = 0.03;
  private static final double HOLD_SECONDS = 120;
  private static final double TAPERED_C = 0.1;

  /** Where chargers commonly stop, and so what a rating calls full. */
  private static final double FINISHED_C = 0.05;

  /** The charge still to come is about the present current for this long, at 25 °C. */
  private static final double TAPER_HOURS = 0.25;

  private static final double FULL_SIGMA = 0.004;

  private final CellProfile cell;
  private final Gauge gauge;
  private final Sightings sightings;
  private double chargingSeconds;
  private double heldSeconds;
  private double shownSeconds;
  private boolean shownFull;
  private double learnedSigma = 1;

  ChargeWatch(CellProfile cell, Gauge gauge, Sightings sightings) {
    this.cell = cell;
    this.gauge = gauge;
    this.sightings = sightings;
  }

  /** Call before a step is counted. */
  void before(Step last, Step next) {
    if (next.rateC() < CHARGING_C) {
      end(last);
    }
  }

  void end(Step last) {
    if (shownSeconds > 0) {
      sightings.learn(read(last));
    }
    chargingSeconds = 0;
    heldSeconds = 0;
    shownSeconds = 0;
    shownFull = false;
    learnedSigma = 1;
  }

  void after(Step step) {
    if (step.rateC() < CHARGING_C) {
      return;
    }
    chargingSeconds += step.seconds();
    double aboveTop = step.volts() - cell.maxVolts();
    if (aboveTop >= -BELOW_TOP_VOLTS && aboveTop <= ABOVE_TOP_VOLTS) {
      heldSeconds += step.seconds();
    } else if (!Double.isNaN(aboveTop)) {
      // One noisy reading must not undo a long hold.
      heldSeconds = Math.max(0, Math.min(heldSeconds, 2 * HOLD_SECONDS) - 2 * step.seconds());
    }
    boolean finished = !shownFull && isFull(step) && step.rateC() <= FINISHED_C;
    if (finished || chargingSeconds >= shownSeconds + SUSTAINED_SECONDS) {
      shownSeconds = chargingSeconds;
      shownFull |= finished;
      Fix fix = read(step);
      sightings.show(fix);
      // On a flat curve, the step between two plateaus is the one place worth reading.
      if (fix != null && fix.kind() == Anchor.Kind.CHARGE_CURVE && fix.sigma() < learnedSigma / 2) {
        learnedSigma = fix.sigma();
        sightings.learn(fix);
      }
    }
  }

  private boolean isFull(Step step) {
    return heldSeconds >= HOLD_SECONDS && step.rateC() <= TAPERED_C;
  }

  private @Nullable Fix read(Step step) {
    if (!isFull(step)) {
      return gauge.read(Anchor.Kind.CHARGE_CURVE, step.volts(), step.celsius(), 0);
    }
    // In the cold the current tapers sooner, with more still to come.
    double slowness = StrictMath.pow(2, Math.max(0, 25 - step.celsius()) / 15);
    double missing = Math.min(0.2, TAPER_HOURS * Math.max(0, slowness * step.rateC() - FINISHED_C));
    return new Fix(Anchor.Kind.FULL, 1 - missing, FULL_SIGMA + missing, 0, step.celsius());
  }

  void save(StateWriter out) {
    out.putDouble(chargingSeconds)
        .putDouble(heldSeconds)
        .putDouble(shownSeconds)
        .putBoolean(shownFull)
        .putDouble(learnedSigma);
  }

  void restore(StateReader in) {
    chargingSeconds = in.getDouble();
    heldSeconds = in.getDouble();
    shownSeconds = in.getDouble();
    shownFull = in.getBoolean();
    learnedSigma = in.getDouble();
  }
}
