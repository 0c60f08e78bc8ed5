package org.packgate.api.estimate;

import java.util.List;

/**
 * When a pack's capacity will reach its end-of-life threshold, in equivalent full cycles. With too
 * little history the cycles are NaN, and the note says so.
 *
 * @param ageCycles the cycle of the last reading
 * @param soh the health there, smoothed
 * @param endCycle the median; {@code endLow} to {@code endHigh} is the 90 % interval
 * @param knee whether the fade has lately sped up
 * @param unlikeFleet whether no donor of the prior resembles the pack, which widens the interval
 * @param cyclesPerDay by recent use; NaN if unknown
 * @param band the way down from now to the threshold, for a plot
 * @param note what a reader should know of this forecast; often empty
 */
public record LifeForecast(
    Mode mode,
    Condition condition,
    double ageCycles,
    double soh,
    double endCycle,
    double endLow,
    double endHigh,
    boolean knee,
    boolean unlikeFleet,
    double cyclesPerDay,
    List<Level> band,
    String note) {

  public LifeForecast {
    band = List.copyOf(band);
  }

  /** What the forecast rests on. */
  public enum Mode {
    /** Other packs' whole lives. */
    FLEET,
    /** A broad family of fade shapes. */
    ALONE,
    /** The pack's own series, as in Dongre's paper. */
    PUBLISHED
  }

  /** The phase of life. */
  public enum Condition {
    UNKNOWN,
    HEALTHY,
    DEGRADING,
    FAILED
  }

  /** The cycle at which health will be down to {@code soh}, with its 90 % interval. */
  public record Level(double soh, double cycle, double low, double high) {}

  /** The cycles from now until one of this forecast's cycles. */
  public double cyclesUntil(double cycle) {
    return Math.max(0, cycle - ageCycles);
  }

  /** The same in days; NaN if the use is unknown. */
  public double daysUntil(double cycle) {
    return cyclesPerDay > 0 ? cyclesUntil(cycle) / cyclesPerDay : Double.NaN;
  }
}
