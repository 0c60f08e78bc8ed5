package org.packgate.estimation.counting;

import org.packgate.api.estimate.HealthEstimate;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/**
 * Counts charge from an anchor, and how wrong the count may be.
 *
 * <p>A sensor's errors are biases, not noise, so each grows in proportion to its cause. Only
 * separate causes add as squares.
 */
final class Integrator {
  /** A sensor's stated limit, in standard deviations of an error spread evenly within it. */
  static final double LIMIT_SIGMAS = Math.sqrt(3);

  /** The share of the charge put in that may not be stored. */
  private static final double EFFICIENCY_SIGMA = 0.005;

  /** The least mean current that may have flowed while nobody measured it. */
  static final double UNSEEN_SIGMA_C = 0.25;

  /** An interval this wide already spans empty to full. */
  private static final double MOST_SIGMA = 0.52;

  private static final double LOAD_MEMORY_SECONDS = 120;

  private static final double MONTH_SECONDS = 30 * 86_400;

  private final Tuning tuning;
  private double soc;
  private double anchorSigma;
  private double scaleError;
  private double offsetError;
  private double efficiencyError;
  private double unseenError;
  private double recentLoadC;

  Integrator(Tuning tuning) {
    this.tuning = tuning;
  }

  /** Starts again from a known charge. */
  void anchor(Belief known) {
    soc = known.soc();
    anchorSigma = known.sigma();
    scaleError = 0;
    offsetError = 0;
    efficiencyError = 0;
    unseenError = 0;
  }

  /** Starts again from the count weighed against a reading. */
  void correct(Belief reading) {
    anchor(weighedWith(reading));
  }

  /** Counts a step, whose stored charge changes at the given rate if it has a current. */
  void add(Step step, double storedRateC, HealthEstimate health) {
    passTime(step, health, tuning.offsetC());
    if (step.hasCurrent()) {
      double change = storedRateC * step.hours() / health.soh();
      soc = Math.max(0, Math.min(1, soc + change));
      // Signed: a wrong gain or capacity undoes on charge what it did on discharge.
      scaleError +=
          change
              * Belief.combined(tuning.gainError() / LIMIT_SIGMAS, health.sigma() / health.soh());
      efficiencyError += Math.max(0, change) * EFFICIENCY_SIGMA;
    }
  }

  /** A nominal rate of self-discharge may be wrong by half. */
  void selfDischarge(double perMonth, double seconds) {
    double lost = Math.min(soc, perMonth * seconds / MONTH_SECONDS);
    soc -= lost;
    efficiencyError += lost / 2;
  }

  /** Takes a resting pack's small current for the sensor's offset, but allows that it was real. */
  void hold(Step step, HealthEstimate health, double meanRateC) {
    passTime(step, health, Math.max(tuning.offsetC(), Math.abs(meanRateC)));
  }

  private void passTime(Step step, HealthEstimate health, double offsetC) {

    unseenError =
        Math.min(
            MOST_SIGMA,
            unseenError + Math.max(UNSEEN_SIGMA_C, recentLoadC) * step.unseenSeconds() / 3600);
    if (step.hasCurrent()) {
      offsetError += offsetC / LIMIT_SIGMAS * step.hours() / health.soh();
      recentLoadC = step.smoothed(recentLoadC, Math.abs(step.rateC()), LOAD_MEMORY_SECONDS);
    }
  }

  double soc() {
    return soc;
  }

  Belief belief() {
    return new Belief(soc, Math.min(MOST_SIGMA, Belief.combined(watchedSigma(), unseenError)));
  }

  /** The count's standard deviation if nothing flowed while nobody watched. */
  private double watchedSigma() {
    return Math.min(
        MOST_SIGMA, Belief.combined(anchorSigma, scaleError, offsetError, efficiencyError));
  }

  /** The count weighed against an independent reading. The count itself does not change. */
  Belief weighedWith(Belief reading) {
    double miss = reading.soc() - soc;
    double variance = watchedSigma() * watchedSigma();
    if (miss * miss > 4 * (variance + reading.variance())) {
      // The count is refuted: the start was wrong, or the pack was used unwatched.
      variance = Math.max(miss * miss, unseenError * unseenError);
    }
    double weight = variance / (variance + reading.variance());
    // Readings share the curve's error, so many of them are no surer than one. Unwatched use
    // that is smaller than the reading's own doubt cannot be ruled out either.
    double sigma = Math.min(Belief.combined(Math.sqrt(variance), unseenError), reading.sigma());
    return new Belief(soc + weight * miss, sigma);
  }

  void save(StateWriter state) {
    state
        .putDouble(soc)
        .putDouble(anchorSigma)
        .putDouble(scaleError)
        .putDouble(offsetError)
        .putDouble(efficiencyError)
        .putDouble(unseenError)
        .putDouble(recentLoadC);
  }

  void restore(StateReader state) {
    soc = state.getDouble();
    anchorSigma = state.getDouble();
    scaleError = state.getDouble();
    offsetError = state.getDouble();
    efficiencyError = state.getDouble();
    unseenError = state.getDouble();
    recentLoadC = state.getDouble();
  }
}
