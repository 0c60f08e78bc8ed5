package org.packgate.lib.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.packgate.api.estimate.LifeForecast;

/** Forecasts of packs whose life is known, set against that life. */
public final class Backtest {
  /** The shares of life at which each pack is forecast. */
  public static final List<Double> AGES = List.of(0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9);

  /**
   * All packs at one age.
   *
   * @param error the median error of the end of life, as a share of the life
   * @param cover the share of packs whose life lay inside the interval
   * @param width the median interval, over the true remaining life
   * @param alphaLambda the share whose remaining life was right within alpha of itself
   */
  public record Row(
      double age,
      int packs,
      int forecasts,
      double error,
      double cover,
      double width,
      double alphaLambda) {}

  private record Trial(double life, List<LifeForecast> byAge) {}

  private final List<Trial> trials = new ArrayList<>();

  /** Forecasts one pack at each age, from what was known then. Any thread may call it. */
  public void add(double lifeCycles, DoubleFunction<LifeForecast> forecastAtCycle) {
    Trial trial =
        new Trial(
            lifeCycles, AGES.stream().map(age -> forecastAtCycle.apply(age * lifeCycles)).toList());
    synchronized (trials) {
      trials.add(trial);
    }
  }

  /** A pack with no forecast counts as a miss. */
  public List<Row> rows(double alpha) {
    List<Row> rows = new ArrayList<>();
    for (int age = 0; age < AGES.size(); age++) {
      int at = age;
      BiFunction<Trial, Integer, Double> left =
          (trial, index) -> trial.life() - trial.byAge().get(index).ageCycles();
      rows.add(
          new Row(
              AGES.get(at),
              trials.size(),
              (int) trials.stream().filter(trial -> Double.isFinite(error(trial, at))).count(),
              median(trial -> error(trial, at) / trial.life()),
              share(
                  trial ->
                      trial.byAge().get(at).endLow() <= trial.life()
                          && trial.life() <= trial.byAge().get(at).endHigh()),
              median(
                  trial ->
                      (trial.byAge().get(at).endHigh() - trial.byAge().get(at).endLow())
                          / left.apply(trial, at)),
              share(trial -> error(trial, at) <= alpha * left.apply(trial, at))));
    }
    return rows;
  }

  /**
   * The median share of life that is left when forecasts come within {@code band} of it for good.
   */
  public double prognosticHorizon(double band) {
    return median(
        trial -> {
          int first = AGES.size();
          while (first > 0 && error(trial, first - 1) <= band * trial.life()) {
            first--;
          }
          return first == AGES.size() ? 0 : 1 - AGES.get(first);
        });
  }

  private static double error(Trial trial, int age) {
    return Math.abs(trial.byAge().get(age).endCycle() - trial.life());
  }

  private double median(ToDoubleFunction<Trial> figure) {
    return Statistics.median(
        trials.stream()
            .mapToDouble(figure)
            .map(value -> Double.isNaN(value) ? Double.POSITIVE_INFINITY : value)
            .toArray());
  }

  private double share(Predicate<Trial> holds) {
    return trials.stream().filter(holds).count() / (double) trials.size();
  }
}
