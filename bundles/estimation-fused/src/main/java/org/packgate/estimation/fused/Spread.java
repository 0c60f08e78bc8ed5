package org.packgate.estimation.fused;

/** How far this cell's capacity and resistance may be from the stated ones, as deviations. */
record Spread(double capacityFraction, double resistanceFraction) {
  private static final double OWN_FRACTION = 0.1;
  private static final double FOREIGN_FRACTION = 0.7;

  /**
   * From 0 for a profile fitted to this make of cell to 1 for a generic one. A profile that is
   * unsure of the resistance is unsure of the curve too.
   */
  double foreignness() {
    return Math.max(
        0, Math.min(1, (resistanceFraction - OWN_FRACTION) / (FOREIGN_FRACTION - OWN_FRACTION)));
  }
}
