package org.packgate.calibration;

import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/** What the current sensor reads when nothing flows, in C, with its standard deviation. */
record Offset(double rateC, double sigma) {
  /** A cheap sensor, before anything is known of it. */
  static final Offset UNKNOWN = new Offset(0, 0.007);

  /** The mean reading at rest. One below zero may as well be the vehicle's own electrics. */
  static Offset atRest(double rateC) {
    return new Offset(rateC, 0.0005 + Math.max(0, -rateC) / 2);
  }

  void save(StateWriter out) {
    out.putDouble(rateC).putDouble(sigma);
  }

  static Offset restore(StateReader in) {
    return new Offset(in.getDouble(), in.getDouble());
  }
}
