package org.example.blend;

import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.state.State;
import org.packgate.api.state.StateWriter;

/** All that the estimator has learned: a state of charge, which is NaN until it is known. */
final class Charge {
  static final String FORMAT = "org.example.blend";
  private static final int VERSION = 1;
  private static final double SIGMA = 0.05;

  private double soc;

  Charge(double soc) {
    this.soc = soc;
  }

  static Charge read(State state) {
    return new Charge(state.read(VERSION).getDouble());
  }

  State save() {
    return new StateWriter().putDouble(soc).toState(FORMAT, VERSION);
  }

  boolean isKnown() {
    return !Double.isNaN(soc);
  }

  void count(double change) {
    soc = Math.max(0, Math.min(1, soc + change));
  }

  void lean(double towards, double weight) {
    soc = isKnown() ? soc + weight * (towards - soc) : towards;
  }

  ChargeEstimate estimate() {
    return ChargeEstimate.around(soc, SIGMA);
  }
}
