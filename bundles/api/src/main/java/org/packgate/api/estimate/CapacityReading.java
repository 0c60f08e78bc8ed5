package org.packgate.api.estimate;

/**
 * The latest single measurement of capacity, unsmoothed.
 *
 * @param number rises by one with each reading, over the gateway's whole life
 * @param ampHours the whole pack's
 * @param cycles the equivalent full cycles until then: charge drawn over rated capacity
 * @param elapsedSeconds the time of the sample that completed it
 */
public record CapacityReading(
    int number, double ampHours, double sigmaAmpHours, double cycles, double elapsedSeconds) {
  public CapacityReading {
    if (!(ampHours > 0
        && sigmaAmpHours >= 0
        && Double.isFinite(ampHours + sigmaAmpHours + cycles + elapsedSeconds))) {
      throw new IllegalArgumentException("not a capacity: " + ampHours + " +- " + sigmaAmpHours);
    }
  }
}
