package org.packgate.lib.fitting;

/** The rising knots of one side of a table. Positions beyond the ends are clamped. */
final class Axis {
  private final double[] knots;

  Axis(double... knots) {
    this.knots = knots.clone();
  }

  double[] knots() {
    return knots.clone();
  }

  int size() {
    return knots.length;
  }

  double knot(int index) {
    return knots[index];
  }

  /** The index of the knot at or below the value, plus the share of the way to the next one. */
  double position(double value) {
    if (!(value > knots[0])) {
      return 0;
    }
    int low = 0;
    int high = knots.length - 1;
    if (value >= knots[high]) {
      return high;
    }
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (knots[middle] <= value) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low + (value - knots[low]) / (knots[high] - knots[low]);
  }
}
