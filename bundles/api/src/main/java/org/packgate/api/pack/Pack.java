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

  private static final double MOST_C_RATE = 100;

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

  /** One cell's current; NaN if it is missing, or more than any cell could carry. */
  public double cellAmps(Sample sample) {
    return Math.abs(sample.currentAmps()) <= MOST_C_RATE * ratedAmpHours()
        ? sample.currentAmps() / parallel
        : Double.NaN;
  }

  /**
   * A cell's voltage, or NaN if it is so far out that a loose wire or a wrong series count is
   * likelier.
   */
  public double believable(double cellVolts) {
    return cellVolts >= 0.6 * cell.minVolts() && cellVolts <= 1.2 * cell.maxVolts()
        ? cellVolts
        : Double.NaN;
  }

  /** The sample's temperature; {@code otherwise} if it is missing, or what an open probe reads. */
  public static double celsius(Sample sample, double otherwise) {
    double read = believableCelsius(sample.temperatureCelsius());
    return Double.isNaN(read) ? otherwise : read;
  }

  /** A probe's temperature, or NaN if it is what an open or shorted probe reads. */
  public static double believableCelsius(double read) {
    return read >= -60 && read <= 120 ? read : Double.NaN;
  }
}
