package org.packgate.calibration;

import org.jspecify.annotations.Nullable;
import org.packgate.api.estimate.ResistanceEstimate;
import org.packgate.api.pack.Pack;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/**
 * Compares the voltage's answer to steps of current with the profile's, which takes out temperature
 * and charge.
 */
final class Resistance {
  private static final double LEAST_STEP_C = 0.15;
  private static final double LONGEST_STEP_SECONDS = 40;
  private static final double LOWEST_SOC = 0.15;

  private static final double COLDEST_CELSIUS = 5;

  /** This near the bottom, the voltage answers to the lack of charge rather than to resistance. */
  private static final double CLIFF_VOLTS = 0.5;

  /** A batch spans some charge, so that one busy minute does not outweigh a week. */
  private static final double BATCH_CHARGE = 0.25;

  private static final int BATCH_STEPS = 5;
  private static final int BASELINE_BATCHES = 10;
  private static final int MEAN_BATCHES = 20;
  private static final double MOST_SCALE = 30;

  private final Pack pack;
  private double product;
  private double square;
  private int steps;
  private double moved;
  private int batches;
  private double scale = 1;
  private double baseline = 1;

  Resistance(Pack pack) {
    this.pack = pack;
  }

  boolean isStep(Step before, Step after) {
    return Math.abs(after.rateC() - before.rateC()) >= LEAST_STEP_C
        && after.seconds() > 0
        && after.seconds() <= LONGEST_STEP_SECONDS
        && after.celsius() >= COLDEST_CELSIUS
        && Math.min(after.volts(), before.volts()) > pack.cell().minVolts() + CLIFF_VOLTS;
  }

  static boolean isTelling(double soc) {
    return soc >= LOWEST_SOC;
  }

  void addStep(double measuredVolts, double profileVolts) {
    product += measuredVolts * profileVolts;
    square += profileVolts * profileVolts;
    steps++;
  }

  /** Returns whether the estimate has changed. */
  boolean pass(Step step) {
    moved += Math.abs(step.rateC()) * step.hours();
    if (moved < BATCH_CHARGE || steps < BATCH_STEPS) {
      return false;
    }
    double ratio = product / square;
    product = 0;
    square = 0;
    steps = 0;
    moved = 0;
    if (!(ratio > 1 / MOST_SCALE && ratio < MOST_SCALE)) {
      return false;
    }
    batches = Math.min(MEAN_BATCHES, batches + 1);
    double believed = batches == 1 ? ratio : Math.max(scale / 2, Math.min(2 * scale, ratio));
    scale += (believed - scale) / batches;
    if (batches <= BASELINE_BATCHES) {
      baseline = scale;
    }
    return true;
  }

  /** The cells' resistance over the profile's. */
  double scale() {
    return scale;
  }

  /**
   * The relative error of a voltage drop. Steps show only the fast part: the slow one need not
   * differ alike.
   */
  double doubt() {
    return batches == 0
        ? pack.cell().error().resistanceFraction()
        : 0.1 + 0.5 * Math.min(1, Math.abs(1 - 1 / scale));
  }

  /** For a step of 1 C, one second after it. */
  @Nullable ResistanceEstimate estimate() {
    Circuit pulse = new Circuit(pack.cell());
    pulse.advance(1, 1);
    double ohms = scale * pulse.overVolts(0.5, 25) * pack.series() / pack.ratedAmpHours();
    return batches > 0 && ohms > 0 ? new ResistanceEstimate(ohms, scale / baseline) : null;
  }

  /** Goes on with the growth that was found under another profile, or other ratings. */
  void inherit(ResistanceEstimate earlier) {
    batches = BASELINE_BATCHES;
    ResistanceEstimate unscaled = estimate();
    if (unscaled != null) {
      scale = earlier.ohms() / unscaled.ohms();
      baseline = scale / earlier.growth();
    }
  }

  void save(StateWriter out) {
    out.putDouble(product)
        .putDouble(square)
        .putInt(steps)
        .putDouble(moved)
        .putInt(batches)
        .putDouble(scale)
        .putDouble(baseline);
  }

  void restore(StateReader in) {
    product = in.getDouble();
    square = in.getDouble();
    steps = in.getInt();
    moved = in.getDouble();
    batches = in.getInt();
    scale = in.getDouble();
    baseline = in.getDouble();
  }
}
