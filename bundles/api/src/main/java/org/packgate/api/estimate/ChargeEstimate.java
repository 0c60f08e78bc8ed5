package org.packgate.api.estimate;

/**
 * The stored charge, as a fraction of the present capacity, with its 95 % interval. While the
 * charge is unknown there is no estimate.
 */
public record ChargeEstimate(double soc, double low, double high) {
  /** Standard deviations to each side of a normal 95 % interval. */
  public static final double SIGMAS = 1.96;

  public ChargeEstimate {
    if (!(0 <= low && low <= soc && soc <= high && high <= 1)) {
      throw new IllegalArgumentException(
          "not a state of charge: " + soc + " in " + low + " to " + high);
    }
  }

  /** From a mean and a standard deviation, cut to the range from empty to full. */
  public static ChargeEstimate around(double soc, double sigma) {
    double centre = fraction(soc);
    return new ChargeEstimate(
        centre, fraction(centre - SIGMAS * sigma), fraction(centre + SIGMAS * sigma));
  }

  /** The standard deviation that the interval's longer side stands for. */
  public double sigma() {
    return Math.max(high - soc, soc - low) / SIGMAS;
  }

  private static double fraction(double value) {
    return Math.max(0, Math.min(1, value));
  }
}
