package org.packgate.api.estimate;

/**
 * From a method with its own model of it: the share of the capacity that is stored but cannot be
 * drawn at the present temperature and load. It comes back as the pack warms.
 */
public record OutOfReach(double fraction) {
  public OutOfReach {
    if (!(fraction >= 0 && fraction <= 1)) {
      throw new IllegalArgumentException("not a fraction: " + fraction);
    }
  }
}
