package org.packgate.lib.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.packgate.api.estimate.LifeForecast;

/** Makes a prior from other packs' histories. */
public final class PriorLearner {
  /**
   * A history that its last slope takes to the threshold within this share of its age has ended.
   */
  private static final double JUST_SHORT = 0.08;

  private static final int MOST_LEFT_OUT = 40;
  private static final double[] LEFT_OUT_AGES = {0.4, 0.6, 0.8};
  private static final int LEFT_OUT_PARTICLES = 1000;

  /**
   * The usual widening counts as this many donors, so that a small fleet is not taken at its word.
   */
  private static final double USUAL_WEIGHT = 4;

  private final double endSoh;
  private final List<History> ended = new ArrayList<>();
  private final List<FadeCurve> endedCurves = new ArrayList<>();
  private final List<History> unfinished = new ArrayList<>();

  public PriorLearner(double endSoh) {
    this.endSoh = endSoh;
  }

  /** The cycle at which a history ended, or just about; NaN if it stops far from the threshold. */
  public static double lifeOf(History history, double endSoh) {
    double crossing = history.crossing(endSoh);
    if (!Double.isNaN(crossing) || history.size() < Forecaster.LEAST_READINGS) {
      return crossing;
    }
    double age = history.age();
    double slope =
        history.slope(age - Math.max(2 * history.reach(), JUST_SHORT * age), age).value();
    double more = (endSoh - history.smoothed(age, history.reach())) / slope;
    return more >= 0 && more <= JUST_SHORT * age ? age + more : Double.NaN;
  }

  /** Takes a donor, or says why it is of no use. */
  public Optional<String> add(History history) {
    if (history.size() < Forecaster.LEAST_READINGS) {
      return Optional.of("has fewer than " + Forecaster.LEAST_READINGS + " readings");
    }
    if (new Trend(history).startSoh <= endSoh) {
      return Optional.of("starts below the end of life");
    }
    double life = lifeOf(history, endSoh);
    if (life > 0) {
      ended.add(history);
      endedCurves.add(
          curve(
              history,
              life,
              0,
              cycle ->
                  history.smoothed(history.age(), history.reach())
                      + (endSoh - history.smoothed(history.age(), history.reach()))
                          * (cycle - history.age())
                          / (life - history.age())));
    } else if (new Trend(history).hasFaded()) {
      unfinished.add(history);
    } else {
      return Optional.of("shows no fade yet");
    }
    return Optional.empty();
  }

  public int endedDonors() {
    return ended.size();
  }

  public int unfinishedDonors() {
    return unfinished.size();
  }

  /** Nothing if no donor was of use. */
  public Optional<Prior> learn() {
    Forecaster completer =
        new Forecaster(
            endSoh,
            ended.isEmpty()
                ? null
                : uncalibrated(endedCurves, Prior.USUAL_QUIET_WIDENING, Prior.USUAL_NOISY_WIDENING),
            Double.NaN,
            LEFT_OUT_PARTICLES,
            1);
    List<FadeCurve> curves = new ArrayList<>(endedCurves);
    curves.addAll(
        unfinished.parallelStream()
            .map(history -> completed(history, completer.forecast(history, false, Double.NaN)))
            .flatMap(Optional::stream)
            .toList());
    return curves.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Prior(
                endSoh,
                curves,
                widening(0, Prior.USUAL_QUIET_WIDENING),
                widening(Prior.ROAD_NOISE, Prior.USUAL_NOISY_WIDENING)));
  }

  /** A donor is itself as far as it goes, and its own forecast from there, with that doubt. */
  private Optional<FadeCurve> completed(History history, LifeForecast forecast) {
    List<LifeForecast.Level> band = forecast.band();
    if (band.isEmpty()) {
      return Optional.empty();
    }
    double doubt = StrictMath.log(forecast.endHigh() / forecast.endLow()) / (2 * Statistics.NINETY);
    return Optional.of(
        curve(
            history,
            forecast.endCycle(),
            Math.max(0.01, doubt),
            cycle -> {
              double place =
                  (band.size() - 1)
                      * (cycle - history.age())
                      / (forecast.endCycle() - history.age());
              int below = Math.min((int) place, band.size() - 2);
              return band.get(below).soh()
                  + (place - below) * (band.get(below + 1).soh() - band.get(below).soh());
            }));
  }

  private static FadeCurve curve(
      History history, double life, double doubt, DoubleUnaryOperator beyond) {
    double reach = Math.max(history.reach(), 0.55 * life / FadeCurve.SEGMENTS);
    return new FadeCurve(
        IntStream.rangeClosed(0, FadeCurve.SEGMENTS)
            .mapToDouble(knot -> life * (knot / (double) FadeCurve.SEGMENTS))
            .map(
                cycle ->
                    cycle <= history.age()
                        ? history.smoothed(cycle, reach)
                        : beyond.applyAsDouble(cycle))
            .toArray(),
        life,
        doubt);
  }

  /** Forecasts donors from all the others, and finds the widening that holds nine in ten. */
  private double widening(double noise, double usual) {
    int count = ended.size() < 2 ? 0 : Math.min(ended.size(), MOST_LEFT_OUT);
    double[] needed =
        IntStream.range(0, count)
            .parallel()
            .mapToObj(turn -> needed(turn * ended.size() / count, noise))
            .flatMapToDouble(Arrays::stream)
            .toArray();
    double found =
        needed.length == 0 ? usual : Math.min(2 * usual, Statistics.quantile(needed, 0.9));
    return Math.max(1, (count * found + USUAL_WEIGHT * usual) / (count + USUAL_WEIGHT));
  }

  private double[] needed(int leftOut, double noise) {
    List<FadeCurve> others = new ArrayList<>(endedCurves);
    double life = others.remove(leftOut).lifeCycles();
    Forecaster forecaster =
        new Forecaster(endSoh, uncalibrated(others, 1, 1), Double.NaN, LEFT_OUT_PARTICLES, leftOut);
    History whole = ended.get(leftOut).withNoise(noise, new SplittableRandom(leftOut));
    return Arrays.stream(LEFT_OUT_AGES)
        .map(
            share -> {
              LifeForecast forecast =
                  forecaster.forecast(whole.until(share * life), false, Double.NaN);
              return new Remaining(
                      forecast.cyclesUntil(forecast.endCycle()),
                      forecast.cyclesUntil(forecast.endLow()),
                      forecast.cyclesUntil(forecast.endHigh()))
                  .widthNeeded(forecast.cyclesUntil(life));
            })
        .filter(Double::isFinite)
        .toArray();
  }

  private Prior uncalibrated(List<FadeCurve> donors, double quiet, double noisy) {
    return new Prior(endSoh, donors, quiet, noisy);
  }
}
