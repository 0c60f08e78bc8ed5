package org.packgate.estimation.counting;

import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.pack.CellProfile;

/** Reads the charge from a voltage. The flatter the curve there, the wider the answer. */
final class OcvLookup {
  /** What a profile's scale of charge is good to, even where its curve is steep. */
  private static final double LEAST_SIGMA = 0.01;

  /** The load that a pack of unknown past may just have been under. */
  private static final double PAST_SIGMA_C = 0.4;

  /** The share of a computed voltage drop that may be wrong. */
  private static final double DROP_SIGMA = 0.5;

  private static final double SETTLING_SECONDS = 20;
  private static final int ITERATIONS = 4;

  private final CellProfile cell;
  private final Tuning tuning;

  OcvLookup(CellProfile cell, Tuning tuning) {
    this.cell = cell;
    this.tuning = tuning;
  }

  /**
   * For a relaxed cell.
   *
   * @param branch the side of the hysteresis loop, from -1 after a discharge to 1 after a charge
   */
  Belief rested(double volts, double celsius, double branch) {
    double hysteresisVolts =
        cell.hysteresisVolts().at(cell.ocvVolts().socAt(volts, celsius), celsius);
    return invert(volts - branch * hysteresisVolts, celsius, hysteresisVolts / 2);
  }

  /** For a cell that had relaxed until the present load came on. */
  Belief justWoken(Step step, double branch) {
    return loaded(step, branch, 0);
  }

  /** For a cell that may have been doing anything. */
  Belief withUnknownPast(Step step) {
    return loaded(step, 0, PAST_SIGMA_C);
  }

  private Belief loaded(Step step, double branch, double pastSigmaC) {
    double amps = step.hasCurrent() ? step.rateC() * cell.capacityAmpHours() : 0;
    double celsius = step.celsius();
    Belief belief = invert(step.volts(), celsius, 0);
    for (int i = 0; i < ITERATIONS; i++) {
      double soc = belief.soc();
      double promptOhms = cell.resistanceOhms().at(soc, celsius);
      double slowOhms = 0;
      for (CellProfile.Relaxation part : cell.relaxation()) {
        double ohms = part.resistanceOhms().at(soc, celsius);
        double settled = SETTLING_SECONDS / (SETTLING_SECONDS + part.seconds());
        promptOhms += settled * ohms;
        slowOhms += (1 - settled) * ohms;
      }
      double hysteresisVolts = cell.hysteresisVolts().at(soc, celsius);
      double dropVolts = amps * promptOhms;
      double pastVolts = pastSigmaC * cell.capacityAmpHours() * slowOhms;
      double unreadVolts =
          step.hasCurrent() ? 0 : PAST_SIGMA_C * cell.capacityAmpHours() * promptOhms;
      double doubtVolts =
          DROP_SIGMA * Math.abs(dropVolts) + pastVolts + unreadVolts + hysteresisVolts / 2;
      belief = invert(step.volts() - dropVolts - branch * hysteresisVolts, celsius, doubtVolts);
    }
    return belief;
  }

  private Belief invert(double volts, double celsius, double moreSigmaVolts) {
    double sigmaVolts = tuning.voltageSigmaVolts();
    double reachVolts =
        ChargeEstimate.SIGMAS
            * Math.sqrt(sigmaVolts * sigmaVolts + moreSigmaVolts * moreSigmaVolts);
    double soc = socAt(volts, celsius);
    double reach =
        Math.max(
            socAt(volts + reachVolts, celsius) - soc, soc - socAt(volts - reachVolts, celsius));
    double sigma = reach / ChargeEstimate.SIGMAS;
    return new Belief(soc, Math.sqrt(sigma * sigma + LEAST_SIGMA * LEAST_SIGMA));
  }

  private double socAt(double volts, double celsius) {
    return Math.max(0, Math.min(1, cell.ocvVolts().socAt(volts, celsius)));
  }
}
