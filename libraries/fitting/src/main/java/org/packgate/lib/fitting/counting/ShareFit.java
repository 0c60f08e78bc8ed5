package org.packgate.lib.fitting.counting;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.packgate.api.pack.Curve;
import org.packgate.api.pack.RateTable;

/**
 * Fits stored over measured charge to stretches between anchors, by least squares pulled toward no
 * correction.
 *
 * <p>One more unknown scales all charge alike and is thrown away: that is the tested cell's state
 * of health, which the gateway measures for itself.
 */
final class ShareFit {
  private static final double[] KEY_RATES_C = {0.2, 1, 3};
  private static final double[] KEY_CELSIUS = {-35, -20, -5, 10, 25, 40, 55};

  /** A key point needs this much of the capacity to have flowed near it. */
  private static final double LEAST_EVIDENCE = 0.5;

  private static final double CHARGE_SIGMA = 0.02;

  /** Lower than for charge, because the scale of charge is defined by what can be drawn. */
  private static final double DISCHARGE_SIGMA = 0.01;

  /**
   * Gismero's factor is 1 by definition for a slow discharge at 25 °C, or the nearest key point.
   */
  private static final double REFERENCE_SIGMA = 1e-4;

  private static final double HEALTH_SIGMA = 0.2;
  private static final double MOST_CORRECTION = 0.2;

  /**
   * Gismero's factors for stored charge, and Dongre's two corrections, which stand in for the
   * second.
   */
  record Shares(
      RateTable charge, RateTable discharge, boolean seesCharge, double beta, double delta) {
    static final Shares NONE =
        new Shares(RateTable.constant(1), RateTable.constant(1), false, 0, 0);
  }

  /**
   * What a stretch's change of charge gains for each unit of an unknown, and that unknown's prior
   * deviation.
   */
  private record Term(ToDoubleFunction<Stretch> effect, double sigma) {}

  /** One direction's key points; none if too little flowed that way. */
  private static final class Keys {
    private final boolean charging;
    private final double[] ratesC;
    private final double[] celsius;

    Keys(List<Stretch> stretches, boolean charging) {
      this.charging = charging;
      ratesC = supported(stretches, KEY_RATES_C, Stretch.Condition::rateC);
      celsius = supported(stretches, KEY_CELSIUS, Stretch.Condition::celsius);
    }

    private double[] supported(
        List<Stretch> stretches, double[] keys, ToDoubleFunction<Stretch.Condition> axis) {
      return IntStream.range(0, keys.length)
          .filter(
              key -> {
                Curve near = new Curve(keys, unit(keys.length, key));
                return Math.abs(
                        stretches.stream()
                            .mapToDouble(
                                stretch ->
                                    stretch.weighted(
                                        charging, at -> near.at(axis.applyAsDouble(at))))
                            .sum())
                    >= LEAST_EVIDENCE;
              })
          .mapToDouble(key -> keys[key])
          .toArray();
    }

    int size() {
      return ratesC.length * celsius.length;
    }

    Stream<Term> terms(double sigma) {
      return IntStream.range(0, size())
          .mapToObj(key -> table(unit(size(), key)))
          .map(
              near ->
                  new Term(
                      stretch ->
                          stretch.weighted(charging, at -> near.at(at.rateC(), at.celsius())),
                      !charging && near.at(KEY_RATES_C[0], 25) >= 0.5 ? REFERENCE_SIGMA : sigma));
    }

    RateTable shares(double[] corrections, int first) {
      return size() == 0
          ? RateTable.constant(1)
          : table(
              Arrays.stream(corrections, first, first + size())
                  .map(by -> Digits.of(1 + by))
                  .toArray());
    }

    private RateTable table(double[] values) {
      return new RateTable(
          ratesC,
          celsius,
          IntStream.range(0, celsius.length)
              .mapToObj(
                  row -> Arrays.copyOfRange(values, row * ratesC.length, (row + 1) * ratesC.length))
              .toArray(double[][]::new));
    }

    private static double[] unit(int length, int index) {
      double[] values = new double[length];
      values[index] = 1;
      return values;
    }
  }

  private ShareFit() {}

  static Shares of(List<Stretch> stretches) {
    Keys charge = new Keys(stretches, true);
    Keys discharge = new Keys(stretches, false);
    double[] factors =
        solve(
            stretches,
            Stream.concat(charge.terms(CHARGE_SIGMA), discharge.terms(DISCHARGE_SIGMA)).toList(),
            any -> 0);
    RateTable stored = charge.shares(factors, 0);
    double[] corrections =
        solve(
            stretches,
            List.of(
                new Term(Stretch::byLoad, DISCHARGE_SIGMA),
                new Term(Stretch::byDuty, DISCHARGE_SIGMA)),
            stretch -> stretch.weighted(true, at -> stored.at(at.rateC(), at.celsius()) - 1));
    return new Shares(
        stored,
        discharge.shares(factors, charge.size()),
        charge.size() > 0,
        Digits.of(corrections[0]),
        Digits.of(corrections[1]));
  }

  /** The terms' unknowns, for what the plain count and the known correction leave unexplained. */
  private static double[] solve(
      List<Stretch> stretches, List<Term> terms, ToDoubleFunction<Stretch> known) {
    List<Term> all =
        Stream.concat(terms.stream(), Stream.of(new Term(Stretch::net, HEALTH_SIGMA))).toList();
    DMatrixRMaj effects = new DMatrixRMaj(stretches.size() + all.size(), all.size());
    double[] misses = new double[effects.numRows];
    for (int row = 0; row < stretches.size(); row++) {
      Stretch stretch = stretches.get(row);
      misses[row] =
          ((stretch.changeSoc() - stretch.net() - known.applyAsDouble(stretch)) / stretch.sigma());
      for (int column = 0; column < all.size(); column++) {
        effects.set(row, column, all.get(column).effect().applyAsDouble(stretch) / stretch.sigma());
      }
    }
    for (int column = 0; column < all.size(); column++) {
      effects.set(stretches.size() + column, column, 1 / all.get(column).sigma());
    }
    double[] solved = LeastSquares.solve(effects, misses);
    return IntStream.range(0, terms.size())
        .mapToDouble(term -> Math.max(-MOST_CORRECTION, Math.min(MOST_CORRECTION, solved[term])))
        .toArray();
  }
}
