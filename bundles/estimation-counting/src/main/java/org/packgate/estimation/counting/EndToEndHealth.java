package org.packgate.estimation.counting;

import org.jspecify.annotations.Nullable;
import org.packgate.api.estimate.HealthEstimate;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/** Dongre's state of health: the charge counted from full to empty, or from empty to full. */
final class EndToEndHealth {
  /** Also tells this estimate from another stage's. */
  static final String EVIDENCE = "charge counted between full and empty";

  private static final double LEAST_SPAN = 0.5;
  private static final double LEAST_SOH = 0.3;
  private static final double MOST_SOH = 1.3;

  /** A reading less sure than the rated capacity is no news. */
  private static final double MOST_SIGMA = 0.05;

  private final Tuning tuning;
  private double lastEndSoc = Double.NaN;
  private double lastEndSigma;
  private double counted;
  private double countError;
  private @Nullable HealthEstimate estimate;

  EndToEndHealth(Tuning tuning) {
    this.tuning = tuning;
  }

  /** The rate is 0 in rest mode, and NaN where the current is missing. */
  void count(Step step, double storedRateC) {
    boolean seen = !Double.isNaN(storedRateC);
    counted += seen ? storedRateC * step.hours() : 0;
    countError +=
        tuning.offsetC() / Integrator.LIMIT_SIGMAS * step.hours()
            + Integrator.UNSEEN_SIGMA_C * step.unseenSeconds() / 3600;
  }

  void reach(Belief end) {
    double span = end.soc() - lastEndSoc;
    if (Math.abs(span) >= LEAST_SPAN) {
      double soh = counted / span;
      double sigma =
          Belief.combined(
                  lastEndSigma,
                  end.sigma(),
                  countError,
                  tuning.gainError() / Integrator.LIMIT_SIGMAS)
              / Math.abs(span);
      if (soh >= LEAST_SOH && soh <= MOST_SOH && sigma <= MOST_SIGMA) {
        estimate =
            new HealthEstimate(
                soh, sigma, estimate == null ? 1 : estimate.readings() + 1, EVIDENCE);
      }
    }
    lastEndSoc = end.soc();
    lastEndSigma = end.sigma();
    counted = 0;
    countError = 0;
  }

  @Nullable HealthEstimate estimate() {
    return estimate;
  }

  void save(StateWriter state) {
    state
        .putDouble(lastEndSoc)
        .putDouble(lastEndSigma)
        .putDouble(counted)
        .putDouble(countError)
        .putBoolean(estimate != null);
    if (estimate != null) {
      state.putDouble(estimate.soh()).putDouble(estimate.sigma()).putInt(estimate.readings());
    }
  }

  void restore(StateReader state) {
    lastEndSoc = state.getDouble();
    lastEndSigma = state.getDouble();
    counted = state.getDouble();
    countError = state.getDouble();
    estimate =
        state.getBoolean()
            ? new HealthEstimate(state.getDouble(), state.getDouble(), state.getInt(), EVIDENCE)
            : null;
  }
}
