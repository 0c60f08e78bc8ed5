package org.packgate.estimation.fused;

import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/** Reads the current sensor's offset when the pack stands still. */
final class Standstill {
  private static final double QUIET_C_RATE = 0.006;
  private static final double RIPPLE_C_RATE = 0.015;

  /** Longer than a wait at the lights, when the vehicle's own electrics still draw. */
  private static final double SETTLE_SECONDS = 150;

  private static final double READING_SECONDS = 200;
  private static final double NOVELTY_SECONDS = 60;
  private static final double LONGEST_STANDBY_HOURS = 5;
  private static final double STANDBY_C_RATE = 0.002;

  private double quietSeconds;

  /** Returns whether the pack stands still. A charger that holds the top voltage is no rest. */
  boolean accept(Window window, double capacityAmpHours, boolean atTop, Mixture mixture) {
    Gaussian likeliest = mixture.likeliest().belief;
    double measured = window.measuredAmpSeconds() / window.seconds() / capacityAmpHours;
    double band = QUIET_C_RATE + 2 * Math.sqrt(likeliest.variance(Hypothesis.OFFSET));
    boolean quiet =
        !atTop
            && Math.abs(measured - likeliest.mean(Hypothesis.OFFSET)) < band
            && window.rippleAmps() < RIPPLE_C_RATE * capacityAmpHours;
    quietSeconds = quiet ? quietSeconds + window.seconds() : 0;
    for (int index = 0; isSettled() && index < mixture.size(); index++) {
      read(mixture.get(index).belief, measured, window.seconds());
    }
    return quiet;
  }

  /** A small steady load reads the same, so neither the offset nor the count ever becomes sure. */
  private void read(Gaussian belief, double measuredCRate, double seconds) {
    double standby = STANDBY_C_RATE * STANDBY_C_RATE;
    if (belief.variance(Hypothesis.OFFSET) > standby / 2) {
      belief.observe(
          Hypothesis.OFFSET, measuredCRate, standby * Math.max(1, READING_SECONDS / seconds));
    }
    double standbyHours = Math.min(quietSeconds / 3600, LONGEST_STANDBY_HOURS);
    belief.widen(Hypothesis.SOC, 2 * standby * standbyHours * seconds / 3600);
  }

  /** New hypotheses have yet to be weighed against the resting voltage. */
  void renew() {
    quietSeconds = 0;
  }

  boolean isSettled() {
    return quietSeconds > SETTLE_SECONDS;
  }

  /** From 1 toward 0: the same resting voltage, read again and again, is no new evidence. */
  double novelty() {
    double spans = quietSeconds / NOVELTY_SECONDS;
    return 1 / (1 + spans * spans);
  }

  void save(StateWriter out) {
    out.putDouble(quietSeconds);
  }

  void restore(StateReader in) {
    quietSeconds = in.getDouble();
  }
}
