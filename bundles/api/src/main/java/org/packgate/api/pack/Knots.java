package org.packgate.api.pack;

/**
 * A table's rising axis. Estimators read tables all the time, so it finds a place without a search.
 */
final class Knots {
  private final double[] knots;
  private final double bucketsPerUnit;

  /** For each even slice of the axis, the last knot that lies in an earlier slice. */
  private final int[] starts;

  /** Only a guess at the next answer, so threads may race for it. */
  private int latest;

  Knots(double[] knots) {
    this.knots = knots;
    starts = new int[2 * knots.length];
    bucketsPerUnit = starts.length / (knots[knots.length - 1] - knots[0]);
    int knot = 0;
    for (int bucket = 0; bucket < starts.length; bucket++) {
      while (knot + 1 < knots.length && bucket(knots[knot + 1]) < bucket) {
        knot++;
      }
      starts[bucket] = knot;
    }
  }

  /** The last knot that is not above the value; the first if there is none. */
  int below(double value) {
    int knot = latest;
    if (knots.length == 1 || (value >= knots[knot] && value < knots[knot + 1])) {
      return knot;
    }
    knot = starts[bucket(value)];
    while (knot + 1 < knots.length && knots[knot + 1] <= value) {
      knot++;
    }
    latest = Math.min(knot, knots.length - 2);
    return knot;
  }

  /** How far the value is on the way to the next knot; 0 past the edges. */
  double share(int below, double value) {
    boolean inside = below < knots.length - 1 && value > knots[below];
    return inside ? (value - knots[below]) / (knots[below + 1] - knots[below]) : 0;
  }

  private int bucket(double value) {
    return Math.max(0, Math.min(starts.length - 1, (int) ((value - knots[0]) * bucketsPerUnit)));
  }
}
