package org.packgate.estimation.fused;

/** How far this cell's capacity and resistance may be from the stated ones, as deviations. */
record Spread(double capacityFraction, double resistanceFraction) {}
