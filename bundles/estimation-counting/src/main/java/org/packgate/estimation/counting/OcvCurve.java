package org.packgate.estimation.counting;

/** The charge of a rested cell, by its voltage. */
interface OcvCurve {
  double socAt(double volts, double celsius);
}
