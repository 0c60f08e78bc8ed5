package org.packgate.estimation.pack;

import java.util.function.DoubleUnaryOperator;
import org.packgate.api.pack.CellProfile;

/** What one cell can still give and take, worked out from its circuit. */
final class Reserves {

  /** The profile knows no current limit; no traction cell is rated above this. */
  private static final double MOST_C_RATE = 15;

  /** Chargers stop at about this rate. */
  private static final double TAPERED_C_RATE = 0.03;

  private static final int SLICES = 8;
  private static final int STEPS = 16;
  private static final int HALVINGS = 6;

  private final CellProfile cell;
  private final LoadedCell loaded;
  private final RecentLoad load;

  Reserves(CellProfile cell, LoadedCell loaded, RecentLoad load) {
    this.cell = cell;
    this.loaded = loaded;
    this.load = load;
  }

  /** The charge that is left when the recent load takes the voltage down to its limit. */
  double cutOffSoc() {
    DoubleUnaryOperator lowest = soc -> loaded.lowestLikelyVolts(soc, -load.drivingAmps());
    // The margin need not grow steadily toward empty, so the search starts from the middle.
    int step = STEPS / 2;
    while (step < STEPS && lowest.applyAsDouble(step / (double) STEPS) < cell.minVolts()) {
      step++;
    }
    while (step > 1 && lowest.applyAsDouble((step - 1.0) / STEPS) >= cell.minVolts()) {
      step--;
    }
    return LoadedCell.crossing(
        lowest, cell.minVolts(), (step - 1.0) / STEPS, step / (double) STEPS, 4);
  }

  double meanDrivingVolts(double fromSoc, double toSoc) {
    double sum = 0;
    for (int slice = 0; slice < SLICES; slice++) {
      sum +=
          Math.max(
              cell.minVolts(), drivingVolts(fromSoc + (toSoc - fromSoc) * (slice + 0.5) / SLICES));
    }
    return sum / SLICES;
  }

  double dischargeWatts(double soc) {
    return soc <= 0
        ? 0
        : pulseWatts(soc, cell.minVolts(), -MOST_C_RATE * cell.capacityAmpHours(), 0);
  }

  double chargeWatts(double soc) {
    return soc >= 1
        ? 0
        : pulseWatts(soc, cell.maxVolts(), 0, MOST_C_RATE * cell.capacityAmpHours());
  }

  /** At the present current until the top voltage, and then at that voltage. */
  double secondsToFull(double soc, double ampHours) {
    double seconds = 0;
    for (int slice = 0; slice < 2 * SLICES; slice++) {
      // Slices narrow toward full, where the current falls fast.
      double from = 1 - (1 - soc) * Math.pow(1 - slice / (2.0 * SLICES), 2);
      double to = 1 - (1 - soc) * Math.pow(1 - (slice + 1) / (2.0 * SLICES), 2);
      double amps =
          LoadedCell.crossing(
              loaded.sustainedVolts((from + to) / 2),
              cell.maxVolts(),
              0,
              Math.max(0, load.lastAmps()),
              HALVINGS);
      seconds +=
          3600 * (to - from) * ampHours / Math.max(amps, TAPERED_C_RATE * cell.capacityAmpHours());
    }
    return seconds;
  }

  private double drivingVolts(double soc) {
    return loaded.sustainedVolts(soc).applyAsDouble(-load.drivingAmps());
  }

  private double pulseWatts(double soc, double limitVolts, double fromAmps, double toAmps) {
    DoubleUnaryOperator volts = loaded.pulseVolts(soc, load.laggedAmps());
    double amps = LoadedCell.crossing(volts, limitVolts, fromAmps, toAmps, HALVINGS);
    return Math.abs(amps * volts.applyAsDouble(amps));
  }
}
