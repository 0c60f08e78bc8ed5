package org.packgate.estimation.counting;

import org.packgate.api.pack.CountingModel;

/**
 * A sample as the mean cell sees it.
 *
 * @param elapsedSeconds the sample's time
 * @param volts NaN if missing or not believable
 * @param rateC the current over the rated capacity; NaN if missing or not believable
 * @param celsius never missing: the last one read, or the assumed one
 */
record Step(
    double elapsedSeconds,
    double seconds,
    double gapSeconds,
    double volts,
    double rateC,
    double celsius) {
  boolean hasVoltage() {
    return !Double.isNaN(volts);
  }

  boolean hasCurrent() {
    return !Double.isNaN(rateC);
  }

  double hours() {
    return seconds / 3600;
  }

  /** As a sensor with no offset would have read it. */
  Step less(double offsetC) {
    return new Step(elapsedSeconds, seconds, gapSeconds, volts, rateC - offsetC, celsius);
  }

  /** The time of the sample before. */
  double startSeconds() {
    return elapsedSeconds - seconds - gapSeconds;
  }

  /** For how long nobody measured the current. */
  double unseenSeconds() {
    return gapSeconds + (hasCurrent() ? 0 : seconds);
  }

  /** The rate at which the stored charge changes, by the profile's tables; NaN with no current. */
  double storedRateC(CountingModel model) {
    return hasCurrent() ? rateC * model.storedShare(rateC, celsius) : Double.NaN;
  }

  /** A running mean, moved on by this step. */
  double smoothed(double mean, double value, double memorySeconds) {
    return mean + (value - mean) * seconds / (seconds + memorySeconds);
  }
}
