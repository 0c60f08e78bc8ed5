package org.packgate.api.pack;

/**
 * The share of a charging current that is stored: a line in the rate, whose slope and intercept are
 * quadratic in temperature (Wu, Lu, Zhu and Chan, eq. 4). Outside the range it was fitted on, it
 * keeps the value at the edge.
 */
public record ChargeEfficiency(
    Quadratic slopePerC,
    Quadratic intercept,
    double leastRateC,
    double mostRateC,
    double coldestCelsius,
    double warmestCelsius) {
  /** A polynomial in degrees Celsius. */
  public record Quadratic(double constant, double linear, double square) {
    public double at(double celsius) {
      return constant + celsius * (linear + celsius * square);
    }
  }

  /** Never above 1: a cell stores no more than it is given. */
  public double at(double rateC, double celsius) {
    double fittedCelsius = Math.max(coldestCelsius, Math.min(warmestCelsius, celsius));
    double fittedRateC = Math.max(leastRateC, Math.min(mostRateC, rateC));
    return Math.min(1, slopePerC.at(fittedCelsius) * fittedRateC + intercept.at(fittedCelsius));
  }
}
