package org.packgate.calibration;

/** {@link CalibrationConfig} as plain values, a record for each learner. */
record Tuning(Rest rest, Capacity capacity, Lattice lattice) {
  record Rest(double seconds, double rateC) {
    /** Diffusion slows in the cold, to about half for each 20 °C. */
    double secondsAt(double celsius) {
      return celsius >= 25 ? seconds : seconds * StrictMath.pow(2, (25 - celsius) / 20);
    }
  }

  record Capacity(boolean total, double forgetting, double leastSwing, double mostStep) {}

  record Lattice(
      int bins, double topRateC, boolean bySoc, boolean bySoh, int stretches, double bound) {}

  static Tuning of(CalibrationConfig config) {
    return new Tuning(
        new Rest(60 * config.rest_minutes(), config.rest_current()),
        new Capacity(
            !config.capacity_method().equalsIgnoreCase("rls"),
            config.capacity_forgetting(),
            config.capacity_swing(),
            config.capacity_step()),
        new Lattice(
            config.lattice_bins(),
            config.lattice_current(),
            config.lattice_soc(),
            config.lattice_soh(),
            config.lattice_stretches(),
            config.lattice_bound()));
  }
}
