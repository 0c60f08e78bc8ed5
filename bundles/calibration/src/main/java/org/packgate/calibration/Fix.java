package org.packgate.calibration;

import org.packgate.api.estimate.Anchor;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/**
 * The state of charge as the voltage shows it, with two standard deviations.
 *
 * @param scatter the error that differs from one time to the next
 * @param bias the profile's own error, which is the same again at the same charge and temperature
 */
record Fix(Anchor.Kind kind, double soc, double scatter, double bias, double celsius) {
  /** How far apart two fixes must be for the profile's errors at them to be unrelated. */
  private static final double UNRELATED_SOC = 0.25;

  private static final double UNRELATED_CELSIUS = 25;

  double sigma() {
    return Math.sqrt(scatter * scatter + bias * bias);
  }

  /** The variance of the difference between this charge and the other. */
  double swingVariance(Fix other) {
    double apart =
        Math.min(
            1,
            Math.abs(soc - other.soc) / UNRELATED_SOC
                + Math.abs(celsius - other.celsius) / UNRELATED_CELSIUS);
    return scatter * scatter
        + other.scatter * other.scatter
        + bias * bias
        + other.bias * other.bias
        - 2 * (1 - apart) * bias * other.bias;
  }

  void save(StateWriter out) {
    out.putString(kind.name()).putDouble(soc).putDouble(scatter).putDouble(bias).putDouble(celsius);
  }

  static Fix restore(StateReader in) {
    return new Fix(
        Anchor.Kind.valueOf(in.getString()),
        in.getDouble(),
        in.getDouble(),
        in.getDouble(),
        in.getDouble());
  }
}
