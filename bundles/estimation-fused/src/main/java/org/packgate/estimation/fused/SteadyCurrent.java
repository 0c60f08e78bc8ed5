package org.packgate.estimation.fused;

import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/**
 * Takes the sensor's noise out of a steady current. The voltage does not follow that noise, and the
 * filter would conclude that the cell has no resistance.
 */
final class SteadyCurrent {
  private static final double NOISE_BAND_C_RATE = 0.025;
  private static final double SHARE = 0.1;

  private double steadyAmps;
  private double readings;

  double amps() {
    return steadyAmps;
  }

  double smooth(double amps, double capacityAmpHours) {
    if (Math.abs(amps - steadyAmps) > NOISE_BAND_C_RATE * capacityAmpHours) {
      readings = 0;
    }
    readings = Math.min(readings + 1, 1 / SHARE);
    steadyAmps += (amps - steadyAmps) / readings;
    return steadyAmps;
  }

  void save(StateWriter out) {
    out.putDouble(steadyAmps).putDouble(readings);
  }

  void restore(StateReader in) {
    steadyAmps = in.getDouble();
    readings = in.getDouble();
  }
}
