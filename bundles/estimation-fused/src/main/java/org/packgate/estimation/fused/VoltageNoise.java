package org.packgate.estimation.fused;

import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/**
 * Learns how much the voltage jumps about from one window to the next, as when a vehicle reads
 * voltage and current at different instants. All hypotheses share it, or the vaguest would win.
 */
final class VoltageNoise {
  private static final double SHARE = 0.05;
  private static final double MARGIN = 2;

  private double lastMisfitVolts;
  private boolean begun;
  private double variance;

  void accept(double misfitVolts) {
    double jump = misfitVolts - lastMisfitVolts;
    if (begun) {
      // The cap keeps one wild reading from deafening the filter.
      variance += SHARE * (Math.min(jump * jump / 2, 9 * variance + 1e-4) - variance);
    }
    lastMisfitVolts = misfitVolts;
    begun = true;
  }

  double variance() {
    return MARGIN * variance;
  }

  void save(StateWriter out) {
    out.putBoolean(begun).putDouble(lastMisfitVolts).putDouble(variance);
  }

  void restore(StateReader in) {
    begun = in.getBoolean();
    lastMisfitVolts = in.getDouble();
    variance = in.getDouble();
  }
}
