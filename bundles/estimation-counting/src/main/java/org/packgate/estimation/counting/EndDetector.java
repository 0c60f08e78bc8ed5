package org.packgate.estimation.counting;

import org.jspecify.annotations.Nullable;
import org.packgate.api.pack.CellProfile;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/** Tells when the pack is full or empty. */
final class EndDetector {
  /** How close to a voltage limit counts as at it, as a share of the span between the limits. */
  private static final double LIMIT_BAND = 0.01;

  private static final double TAPERED_C = 0.05;
  private static final double FULL_SECONDS = 120;
  private static final double EMPTY_SECONDS = 5;
  private static final double SMOOTHING_SECONDS = 30;

  /**
   * What a charger may yet put in after the taper; more in the cold, where the current dies away
   * early.
   */
  private static final double FULL_SIGMA = 0.006;

  private static final double FULL_SIGMA_PER_CELSIUS = 0.001;
  private static final double WARM_CELSIUS = 15;

  /** With more charge than this left, the bottom voltage is only a sag under load. */
  private static final double NEARLY_EMPTY = 0.05;

  /**
   * Under a heavier load, as in the cold, a cell reaches its bottom voltage with a fifth still
   * stored.
   */
  private static final double MOST_EMPTYING_C = 1.05;

  private static final double EMPTY_SIGMA = 0.01;

  private final CellProfile cell;
  private final OcvLookup ocv;
  private final double bandVolts;
  private final double taperedC;
  private double meanRateC;
  private double topSeconds;
  private double bottomSeconds;

  EndDetector(CellProfile cell, OcvLookup ocv, Tuning tuning) {
    this.cell = cell;
    this.ocv = ocv;
    bandVolts = LIMIT_BAND * (cell.maxVolts() - cell.minVolts());
    taperedC = TAPERED_C + tuning.offsetC();
  }

  /** The charge, if the pack is now at either end. */
  @Nullable Belief accept(Step step) {
    if (!step.hasVoltage() || !step.hasCurrent()) {
      return null;
    }
    meanRateC = step.smoothed(meanRateC, step.rateC(), SMOOTHING_SECONDS);
    boolean unbroken = step.gapSeconds() == 0;
    topSeconds =
        unbroken && step.volts() >= cell.maxVolts() - bandVolts ? topSeconds + step.seconds() : 0;
    bottomSeconds =
        unbroken && step.volts() <= cell.minVolts() + bandVolts
            ? bottomSeconds + step.seconds()
            : 0;
    if (topSeconds >= FULL_SECONDS && Math.abs(meanRateC) <= taperedC) {
      return new Belief(
          1, FULL_SIGMA + FULL_SIGMA_PER_CELSIUS * Math.max(0, WARM_CELSIUS - step.celsius()));
    }
    double loadRateC = Math.min(meanRateC, step.rateC());
    if (bottomSeconds >= EMPTY_SECONDS
        && loadRateC >= -MOST_EMPTYING_C
        && step.celsius() >= WARM_CELSIUS) {
      double left = ocv.underSteadyLoad(step.volts(), loadRateC, step.celsius(), NEARLY_EMPTY);
      return left < NEARLY_EMPTY ? new Belief(left, Belief.combined(EMPTY_SIGMA, left)) : null;
    }
    return null;
  }

  void save(StateWriter state) {
    state.putDouble(meanRateC).putDouble(topSeconds).putDouble(bottomSeconds);
  }

  void restore(StateReader state) {
    meanRateC = state.getDouble();
    topSeconds = state.getDouble();
    bottomSeconds = state.getDouble();
  }
}
