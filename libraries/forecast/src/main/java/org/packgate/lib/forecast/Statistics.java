package org.packgate.lib.forecast;

import java.util.Arrays;

/** Order statistics. */
final class Statistics {
  /** Standard deviations in a median absolute deviation, for normal noise. */
  static final double MAD_TO_SIGMA = 1.4826;

  /** Standard deviations to each side of a normal 90 % interval. */
  static final double NINETY = 1.645;

  private Statistics() {}

  static double median(double[] values) {
    return quantile(values, 0.5);
  }

  /** NaN if there are no values. */
  static double quantile(double[] values, double share) {
    if (values.length == 0) {
      return Double.NaN;
    }
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    double place = share * (sorted.length - 1);
    int below = (int) place;
    return place == below || sorted[below] == sorted[below + 1]
        ? sorted[below]
        : sorted[below] + (place - below) * (sorted[below + 1] - sorted[below]);
  }
}
