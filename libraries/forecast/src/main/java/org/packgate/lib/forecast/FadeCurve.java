package org.packgate.lib.forecast;

/** One way of fading: health at equal steps from new to the end of life, and a line beyond. */
public final class FadeCurve {
  static final int SEGMENTS = 56;

  private final double[] sohs;
  private final double lifeCycles;
  private final double lifeDoubt;
  private final double lastFade;

  /**
   * Takes at least two healths, the last of which is the end of life.
   *
   * @param lifeDoubt zero for a measured life; else the standard deviation of its logarithm
   */
  public FadeCurve(double[] sohs, double lifeCycles, double lifeDoubt) {
    this.sohs = sohs.clone();
    this.lifeCycles = lifeCycles;
    this.lifeDoubt = lifeDoubt;
    int last = sohs.length - 1;
    int back = Math.min(2, last);
    // It must go on falling, or a pack that lies above it would never reach the threshold.
    lastFade =
        Math.max(
            (sohs[last - back] - sohs[last]) / back,
            Math.max(1e-5, 0.3 * (sohs[0] - sohs[last]) / last));
  }

  /** The health at a share of the life. */
  double at(double share) {
    int last = sohs.length - 1;
    double place = share * last;
    if (place >= last) {
      return sohs[last] - (place - last) * lastFade;
    }
    int below = (int) place;
    return sohs[below] + (place - below) * (sohs[below + 1] - sohs[below]);
  }

  /** About where the curve gets down to a health. */
  double cycleAt(double soh) {
    int last = sohs.length - 1;
    int knot = last;
    while (knot > 1 && sohs[knot - 1] <= soh) {
      knot--;
    }
    return lifeCycles * (knot + Math.max(0, sohs[last] - soh) / lastFade) / last;
  }

  public double[] sohs() {
    return sohs.clone();
  }

  public double lifeCycles() {
    return lifeCycles;
  }

  public double lifeDoubt() {
    return lifeDoubt;
  }
}
