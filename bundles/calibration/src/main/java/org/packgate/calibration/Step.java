package org.packgate.calibration;

import org.packgate.api.pack.Pack;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/**
 * A screened sample, for the mean cell.
 *
 * @param volts NaN if missing or beyond belief
 * @param rateC rated capacities an hour, less the sensor's offset as far as it is known
 */
record Step(double seconds, double volts, double rateC, double celsius) {
  static final Step NONE = new Step(0, Double.NaN, 0, Pack.ASSUMED_CELSIUS);

  double hours() {
    return seconds / 3600;
  }

  void save(StateWriter out) {
    out.putDouble(seconds).putDouble(volts).putDouble(rateC).putDouble(celsius);
  }

  static Step restore(StateReader in) {
    return new Step(in.getDouble(), in.getDouble(), in.getDouble(), in.getDouble());
  }
}
