package org.packgate.estimation.counting;

import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.pack.CellProfile;

/** Reads the charge from a voltage. The flatter the curve there, the wider the answer. */
final class OcvLookup {
  /** What a profile's scale of charge is good to, even where its curve is steep. */
  private static final double LEAST_SIGMA = 0.01;

  /** About the mean current of a drive. */
  private static final double DRIVE_C = 0.4;

  /** The load that a pack now idle may lately have been under. */
  private static final double IDLE_PAST_SIGMA_C = 0.15;

  /** The share of a computed voltage drop that may be wrong. */
  private static final double DROP_SIGMA = 0.5;

  /** Even after its longer rest, a cold cell has further to relax than a warm one. */
  private static final double UNRELAXED_VOLTS_PER_CELSIUS = 0.0004;

  private static final double SETTLING_SECONDS = 20;
  private static final int ITERATIONS = 4;

  private final CellProfile cell;
  private final OcvCurve curve;
  private final Tuning tuning;

  OcvLookup(CellProfile cell, OcvCurve curve, Tuning tuning) {
    this.cell = cell;
    this.curve = curve;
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
    double unrelaxedVolts = UNRELAXED_VOLTS_PER_CELSIUS * Math.max(0, 25 - celsius);
    return invert(
        volts - branch * hysteresisVolts,
        celsius,
        Belief.combined(hysteresisVolts / 2, unrelaxedVolts));
  }

  /** For a cell that had relaxed until the present load came on. */
  Belief justWoken(Step step, double branch) {
    return loaded(step, branch, 0, 0);
  }

  /** For a cell that may have been doing anything. */
  Belief withUnknownPast(Step step) {
    double rateC = step.hasCurrent() ? step.rateC() : 0;
    double busyC = Math.min(Math.abs(rateC), DRIVE_C);
    // A discharge has probably gone on for a while; a charge may as well be a moment's braking.
    return rateC < 0
        ? loaded(step, 0, -busyC, IDLE_PAST_SIGMA_C + busyC / 2)
        : loaded(step, 0, 0, IDLE_PAST_SIGMA_C + busyC);
  }

  /** For a cell near the given charge whose current has been steady for minutes. */
  double underSteadyLoad(double volts, double rateC, double celsius, double nearSoc) {
    double amps = rateC * cell.capacityAmpHours();
    double depletion = 0;
    double ohms = cell.resistanceOhms().at(nearSoc, celsius);
    for (CellProfile.Relaxation part : cell.relaxation()) {
      ohms += part.resistanceOhms().at(nearSoc, celsius);
      depletion += part.depletionPerAmp().at(nearSoc, celsius) * amps;
    }
    return Math.max(0, socAt(volts - amps * ohms, celsius) - depletion);
  }

  private Belief loaded(Step step, double branch, double pastC, double pastSigmaC) {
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
      double unreadVolts = step.hasCurrent() ? 0 : DRIVE_C * cell.capacityAmpHours() * promptOhms;
      double doubtVolts =
          Belief.combined(DROP_SIGMA * dropVolts, pastVolts, unreadVolts, hysteresisVolts / 2);
      double slowVolts = pastC * cell.capacityAmpHours() * slowOhms;
      belief =
          invert(
              step.volts() - dropVolts - slowVolts - branch * hysteresisVolts, celsius, doubtVolts);
    }
    return belief;
  }

  private Belief invert(double volts, double celsius, double moreSigmaVolts) {
    double soc = socAt(volts, celsius);
    double curveVolts =
        Math.max(tuning.voltageSigmaVolts(), cell.error().restVolts().at(soc, celsius));
    double reachVolts = ChargeEstimate.SIGMAS * Belief.combined(curveVolts, moreSigmaVolts);
    double reach =
        Math.max(
            socAt(volts + reachVolts, celsius) - soc, soc - socAt(volts - reachVolts, celsius));
    double sigma = reach / ChargeEstimate.SIGMAS;
    return new Belief(soc, Belief.combined(sigma, LEAST_SIGMA));
  }

  private double socAt(double volts, double celsius) {
    return Math.max(0, Math.min(1, curve.socAt(volts, celsius)));
  }
}
