package org.packgate.lib.fitting.counting;

import org.packgate.api.pack.CellProfile;

/**
 * A capacity test on the fitted circuit, since ordinary logs seldom hold one at each rate and
 * temperature.
 */
final class SteadyDischarge {
  private static final double STEP_SOC = 0.002;

  /** Keeps a ratio of capacities finite where the load takes a full cell to its cut-off at once. */
  private static final double LEAST_DEPTH = 0.02;

  private SteadyDischarge() {}

  /**
   * The share of the capacity drawn from full at a constant rate and temperature, until the lowest
   * voltage.
   */
  static double depth(CellProfile cell, double rateC, double celsius) {
    int steps = (int) Math.round((1 - Math.max(-0.1, cell.ocvVolts().socs()[0])) / STEP_SOC);
    int step = 0;
    while (step < steps && volts(cell, rateC, celsius, step * STEP_SOC) > cell.minVolts()) {
      step++;
    }
    return Math.max(LEAST_DEPTH, step * STEP_SOC);
  }

  private static double volts(CellProfile cell, double rateC, double celsius, double depth) {
    double amps = -rateC * cell.capacityAmpHours();
    double seconds = 3600 * depth / rateC;
    double surface = 1 - depth;
    for (CellProfile.Relaxation part : cell.relaxation()) {
      surface += part.depletionPerAmp().at(1 - depth, celsius) * laggedAmps(part, amps, seconds);
    }
    double volts =
        cell.ocvVolts().at(surface, celsius)
            - cell.hysteresisVolts().at(surface, celsius)
            + cell.resistanceOhms().at(surface, celsius) * amps;
    for (CellProfile.Relaxation part : cell.relaxation()) {
      volts += part.resistanceOhms().at(surface, celsius) * laggedAmps(part, amps, seconds);
    }
    return volts;
  }

  private static double laggedAmps(CellProfile.Relaxation part, double amps, double seconds) {
    return -CellProfile.Relaxation.drivingAmps(amps, part.kneeAmps())
        * Math.expm1(-seconds / part.seconds());
  }
}
