package org.packgate.lib.fitting;

/** What the user tells the fit about the cell. */
public record CellRating(double capacityAmpHours, double minVolts, double maxVolts) {
  /** Where a voltage lies between the limits: 0 at the lower, 1 at the upper. */
  double level(double volts) {
    return (volts - minVolts) / (maxVolts - minVolts);
  }
}
