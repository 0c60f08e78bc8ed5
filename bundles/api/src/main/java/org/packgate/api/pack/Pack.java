package org.packgate.api.pack;

import org.packgate.api.sample.Sample;

/**
 * The pack being watched. The core offers the configured one as a service.
 *
 * @param id names the vehicle in topics and records
 * @param cell one cell, already at the configured capacity
 */
public record Pack(String id, CellProfile cell, int series, int parallel) {
  /** Stands in for a temperature that was never read. */
  public static final double ASSUMED_CELSIUS = 25;

  public Pack {
    if (series < 1 || parallel < 1) {
      throw new IllegalArgumentException("series and parallel must be at least 1");
    }
  }

  /** The whole pack's capacity when new. */
  public double ratedAmpHours() {
    return cell.capacityAmpHours() * parallel;
  }

  /** The mean cell's voltage, or NaN. */
  public double cellVolts(Sample sample) {
    return Double.isNaN(sample.voltageVolts())
        ? sample.cellVolts().mean()
        : sample.voltageVolts() / series;
  }

  /** One cell's current, or NaN. */
  public double cellAmps(Sample sample) {
    return sample.currentAmps() / parallel;
  }
}
