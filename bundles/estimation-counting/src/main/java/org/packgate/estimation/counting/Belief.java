package org.packgate.estimation.counting;

/** A state of charge and its standard deviation. */
record Belief(double soc, double sigma) {
  double variance() {
    return sigma * sigma;
  }

  /** The standard deviation of a sum of independent errors. */
  static double combined(double... sigmas) {
    double variance = 0;
    for (double sigma : sigmas) {
      variance += sigma * sigma;
    }
    return Math.sqrt(variance);
  }
}
