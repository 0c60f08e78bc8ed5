package org.packgate.lib.forecast;

import java.util.Arrays;

/** Remaining life in cycles: a median and a 90 % interval, which are combined by their ratios. */
record Remaining(double median, double low, double high) {
  /** Nothing has less left than this share of its age, so that ratios stay finite. */
  private static final double LEAST_SHARE = 0.002;

  static Remaining of(double[] endCycles, double ageCycles) {
    // The pack has not failed, so particles that have are wrong, unless nearly all have.
    double[] alive = Arrays.stream(endCycles).filter(end -> end > ageCycles).toArray();
    double[] left =
        Arrays.stream(alive.length > endCycles.length / 50 ? alive : endCycles)
            .map(end -> Math.max(end - ageCycles, LEAST_SHARE * ageCycles))
            .toArray();
    return new Remaining(
        Statistics.median(left), Statistics.quantile(left, 0.05), Statistics.quantile(left, 0.95));
  }

  /** A power of the ratios; but an upper end that is already far out is only multiplied. */
  Remaining widened(double factor) {
    return new Remaining(
        median,
        median * StrictMath.pow(low / median, factor),
        Math.min(factor * factor * high, median * StrictMath.pow(high / median, factor)));
  }

  /** Moves the median, and keeps the old interval inside the new one. */
  Remaining movedTo(double other) {
    return new Remaining(
        other, low * Math.min(1, other / median), high * Math.max(1, other / median));
  }

  Remaining joinedWith(Remaining other, double otherShare) {
    return new Remaining(
        median * StrictMath.pow(other.median / median, otherShare),
        Math.min(low, other.low),
        Math.max(high, other.high));
  }

  /** The factor that the interval would have to be widened by to just hold the truth. */
  double widthNeeded(double truth) {
    return StrictMath.log(truth / median)
        / StrictMath.log((truth > median ? high * (1 + 1e-6) : low * (1 - 1e-6)) / median);
  }
}
