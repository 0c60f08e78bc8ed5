package org.example.blend;

import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.state.State;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/** The second version, which also learns how far to trust its state of charge. */
final class Charge {
  static final String FORMAT = "org.example.blend";
  private static final int VERSION = 2;
  private static final double FIRST_SIGMA = 0.05;
  private static final double RESTED_SIGMA = 0.02;
  private static final double GAIN_ERROR = 0.02;

  private double soc;
  private double sigma = FIRST_SIGMA;

  Charge(double soc) {
    this.soc = soc;
  }

  static Charge read(State state) {
    StateReader in = state.read(VERSION);
    Charge charge = new Charge(in.getDouble());
    // Version 1 had no sigma, and always showed the first one.
    if (state.version() >= 2) {
      charge.sigma = in.getDouble();
    }
    return charge;
  }

  State save() {
    return new StateWriter().putDouble(soc).putDouble(sigma).toState(FORMAT, VERSION);
  }

  boolean isKnown() {
    return !Double.isNaN(soc);
  }

  void count(double change) {
    soc = Math.max(0, Math.min(1, soc + change));
    sigma += GAIN_ERROR * Math.abs(change);
  }

  void lean(double towards, double weight) {
    soc = isKnown() ? soc + weight * (towards - soc) : towards;
    sigma += weight * (RESTED_SIGMA - sigma);
  }

  ChargeEstimate estimate() {
    return ChargeEstimate.around(soc, sigma);
  }
}
