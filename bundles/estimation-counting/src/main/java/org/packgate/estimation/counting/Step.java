package org.packgate.estimation.counting;

/**
 * A sample as the mean cell sees it.
 *
 * @param volts NaN if missing or not believable
 * @param rateC the current over the rated capacity; NaN if missing or not believable
 * @param celsius never missing: the last one read, or the assumed one
 */
record Step(double seconds, double gapSeconds, double volts, double rateC, double celsius) {
  boolean hasVoltage() {
    return !Double.isNaN(volts);
  }

  boolean hasCurrent() {
    return !Double.isNaN(rateC);
  }

  double hours() {
    return seconds / 3600;
  }
}
