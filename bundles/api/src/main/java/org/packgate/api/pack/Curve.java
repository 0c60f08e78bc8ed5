package org.packgate.api.pack;

/** Straight lines from point to point, level past the ends. */
public final class Curve {
  private final double[] xs;
  private final double[] ys;

  /**
   * Takes points whose {@code xs} rise.
   *
   * @throws IllegalArgumentException saying what is wrong
   */
  public Curve(double[] xs, double[] ys) {
    if (xs.length == 0 || xs.length != ys.length) {
      throw new IllegalArgumentException(
          "it has " + ys.length + " values for " + xs.length + " points");
    }
    for (int i = 0; i < xs.length; i++) {
      if (!Double.isFinite(xs[i] + ys[i]) || (i > 0 && xs[i] <= xs[i - 1])) {
        throw new IllegalArgumentException(
            "its points must rise, but it has " + xs[i] + " at [" + i + "]");
      }
    }
    this.xs = xs.clone();
    this.ys = ys.clone();
  }

  public double at(double x) {
    if (x <= xs[0]) {
      return ys[0];
    }
    for (int i = 1; i < xs.length; i++) {
      if (x < xs[i]) {
        return ys[i - 1] + (ys[i] - ys[i - 1]) * (x - xs[i - 1]) / (xs[i] - xs[i - 1]);
      }
    }
    return ys[ys.length - 1];
  }

  public double[] xs() {
    return xs.clone();
  }

  public double[] ys() {
    return ys.clone();
  }
}
