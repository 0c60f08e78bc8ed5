package org.packgate.estimation.counting;

/** A state of charge and its standard deviation. */
record Belief(double soc, double sigma) {
  double variance() {
    return sigma * sigma;
  }
}
