package org.packgate.acquisition.can;

import java.util.Arrays;
import org.packgate.api.sample.Readings;

/**
 * The recent readings of one quantity: the latest at each place, and the first place's mean over
 * time.
 */
final class Track {
  private final double staleSeconds;
  private final double[] values;
  private final double[] times;
  private double summedUntil;
  private double sum;
  private boolean unsampled;
  private double summedSeconds;

  Track(int places, double staleSeconds) {
    this.staleSeconds = staleSeconds;
    values = new double[places];
    times = new double[places];
    Arrays.fill(times, Double.NEGATIVE_INFINITY);
  }

  void put(int place, double value, double now) {
    if (place < 0 || place >= values.length) {
      return;
    }
    if (!unsampled && ageSeconds(now) > staleSeconds) {
      // All that is summed is a reading from before the silence, which a sample has had.
      sum = 0;
      summedSeconds = 0;
      summedUntil = now;
    }
    sumUntil(now);
    values[place] = value;
    times[place] = now;
    unsampled = true;
  }

  double ageSeconds(double now) {
    return values.length == 0 ? Double.POSITIVE_INFINITY : now - times[0];
  }

  /** NaN if there is none, or it is stale. */
  double latest(double now) {
    return ageSeconds(now) <= staleSeconds ? values[0] : Double.NaN;
  }

  Readings all(double now) {
    double[] fresh = new double[values.length];
    Arrays.setAll(fresh, place -> now - times[place] <= staleSeconds ? values[place] : Double.NaN);
    Readings readings = Readings.of(fresh);
    return Double.isNaN(readings.mean()) ? Readings.NONE : readings;
  }

  /** The mean since the last call. Each reading holds until the next, or until it is stale. */
  double takeMean(double now) {
    sumUntil(now);
    double mean = summedSeconds > 0 ? sum / summedSeconds : latest(now);
    sum = 0;
    summedSeconds = 0;
    unsampled = false;
    return mean;
  }

  private void sumUntil(double now) {
    double seconds = values.length == 0 ? 0 : Math.min(now, times[0] + staleSeconds) - summedUntil;
    if (seconds > 0) {
      sum += values[0] * seconds;
      summedSeconds += seconds;
    }
    summedUntil = now;
  }
}
