package org.packgate.api.pack;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the coulomb-counting methods know of a cell. Rates are in C and charges are shares of the
 * capacity, so it suits a cell of any size.
 *
 * @param selfDischargePerMonth the share of the capacity lost in 30 days
 * @param efficiency for {@code ampere-hour}; without it, that counts with {@link #storedShare}
 * @param coldLoss for {@code ampere-hour}
 */
public record CountingModel(
    double selfDischargePerMonth,
    Factors factors,
    @Nullable ChargeEfficiency efficiency,
    @Nullable ColdLoss coldLoss,
    Piecewise piecewise) {
  /** For a profile that says nothing: no loss in counting, and Dongre's figures. */
  public static final CountingModel DEFAULT =
      new CountingModel(0.06, Factors.NONE, null, null, Piecewise.PUBLISHED);

  /**
   * The compensation factors of Gismero, Schaltz and Stroe, split into charge that is really gained
   * or lost and charge that is only out of reach.
   *
   * @param charge stored over measured charge, while charging
   * @param discharge the same while discharging; above 1 if the cell loses more than it delivers
   * @param capacity the reference capacity over what a full cell delivers at that rate and
   *     temperature
   */
  public record Factors(RateTable charge, RateTable discharge, @Nullable RateTable capacity) {
    public static final Factors NONE =
        new Factors(RateTable.constant(1), RateTable.constant(1), null);
  }

  /**
   * The figures of Dongre's method.
   *
   * @param socByVolts the rested voltage's line segments at 25 °C; without them they are drawn from
   *     the OCV table
   * @param rSquared how well each segment fits; empty if unknown
   * @param alphaByCelsius the share of the capacity that can be drawn
   * @param beta what a discharge costs beyond its count, as a share of it, for each C of load
   * @param delta the same for a load that never pauses
   */
  public record Piecewise(
      @Nullable Curve socByVolts,
      List<Double> rSquared,
      Curve alphaByCelsius,
      double beta,
      double delta) {
    /** Table 2 of the paper, and no corrections. */
    public static final Piecewise PUBLISHED =
        new Piecewise(
            null,
            List.of(),
            new Curve(new double[] {-10, 5, 15, 25, 45}, new double[] {0.5, 0.6, 0.8, 1, 0.9}),
            0,
            0);

    /** The time over which the duty cycle, the share of time under load, is averaged. */
    public static final double DUTY_SECONDS = 600;

    /** A smaller current is a pause in the duty cycle. */
    public static final double DUTY_RATE_C = 0.05;

    public Piecewise {
      rSquared = List.copyOf(rSquared);
    }
  }

  /** Stored over measured charge. The rate is positive for charge. */
  public double storedShare(double rateC, double celsius) {
    return (rateC > 0 ? factors.charge() : factors.discharge()).at(rateC, celsius);
  }
}
