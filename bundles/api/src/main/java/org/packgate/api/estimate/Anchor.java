package org.packgate.api.estimate;

/**
 * The charge as it was known, without counting, at one sample. Estimators see it on the next
 * sample, and tell a new one by its time.
 *
 * @param sigma the standard deviation of {@code soc}
 * @param elapsedSeconds the time of that sample
 */
public record Anchor(double soc, double sigma, Kind kind, double elapsedSeconds) {
  public Anchor {
    if (!(soc >= 0 && soc <= 1 && sigma > 0 && Double.isFinite(sigma + elapsedSeconds))) {
      throw new IllegalArgumentException("not an anchor: " + soc + " +- " + sigma);
    }
  }

  /** What showed the charge. */
  public enum Kind {
    /** The voltage after a rest, watched or not. */
    REST,
    /** The voltage and current during a steady charge. */
    CHARGE_CURVE,
    /** A current that has tapered at the top voltage. */
    FULL,
    /** The bottom voltage, and not for a mere sag under load. */
    EMPTY
  }
}
