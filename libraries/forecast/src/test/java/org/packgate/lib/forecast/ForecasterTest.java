package org.packgate.lib.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.packgate.api.estimate.LifeForecast;

class ForecasterTest {
  private static final Prior FLEET = Fades.fleet();

  private static LifeForecast forecast(Prior prior, History history) {
    return new Forecaster(0.8, prior, Double.NaN, 1000, 1).forecast(history, false, 2);
  }

  private static LifeForecast published(History history) {
    return new Forecaster(0.8, null, Double.NaN, 1000, 1).forecast(history, true, 2);
  }

  @ParameterizedTest
  @CsvSource({"0.4,0.0005,6", "0.8,0.0005,2", "0.5,0.01,12", "0.8,0.01,4"})
  void fleetForeseesTheKnee(double age, double noise, double percent) {
    LifeForecast forecast = forecast(FLEET, Fades.until(age, 930, noise));
    assertThat(forecast.endCycle()).isCloseTo(930, withinPercentage(percent));
    assertThat(930.0).isBetween(forecast.endLow(), forecast.endHigh());
    assertThat(forecast.unlikeFleet()).isFalse();
  }

  @Test
  void publishedMethodFollowsAStraightFadeButMissesAKnee() {
    assertThat(published(Fades.of(500, 0.0005, cycle -> 1 - cycle / 5000)).endCycle())
        .isCloseTo(1000, withinPercentage(5));
    assertThat(published(Fades.until(0.5, 930, 0.0005)).endCycle()).isGreaterThan(1.5 * 930);
  }

  @Test
  void publishedMethodFindsOrderAndCoefficientInTheData() {
    Random random = new Random(3);
    double[] sohs = new double[64];
    double change = 0;
    for (int i = 1; i < sohs.length; i++) {
      change = 0.7 * change + 1e-4 * random.nextGaussian();
      sohs[i] = sohs[i - 1] - 0.001 + change;
    }
    assertThat(
            new PublishedFilter(History.of(IntStream.range(0, 64).asDoubleStream().toArray(), sohs))
                .coefficients())
        .containsExactly(new double[] {0.7}, within(0.2));
  }

  @Test
  void aloneTheIntervalHoldsTheTruthAndNarrowsWithAge() {
    LifeForecast early = forecast(null, Fades.until(0.4, 930, 0.002));
    LifeForecast late = forecast(null, Fades.until(0.85, 930, 0.002));
    assertThat(List.of(early, late)).allMatch(each -> each.endLow() < 930 && 930 < each.endHigh());
    assertThat(late.endHigh() - late.endLow()).isLessThan((early.endHigh() - early.endLow()) / 4);
    assertThat(early.condition()).isEqualTo(LifeForecast.Condition.HEALTHY);
    assertThat(late.condition()).isEqualTo(LifeForecast.Condition.DEGRADING);
    assertThat(List.of(early.knee(), late.knee())).containsExactly(false, true);
  }

  @Test
  void ratedCyclesCarryAYoungPackThatHasNothingElse() {
    History young = Fades.until(0.01, 3000, 0.005);
    assertThat(forecast(null, young).note()).startsWith("too little history");
    assertThat(new Forecaster(0.8, null, 3000, 1000, 1).forecast(young, false, 1).endCycle())
        .isCloseTo(3000, withinPercentage(15));
  }

  @Test
  void packUnlikeEveryDonorIsFlaggedAndHeldByItsInterval() {
    LifeForecast forecast =
        forecast(FLEET, Fades.of(150, 0.0005, cycle -> 1 - 0.2 * Math.sqrt(cycle / 300)));
    assertThat(forecast.unlikeFleet()).isTrue();
    assertThat(300.0).isBetween(forecast.endLow(), forecast.endHigh());
  }

  @ParameterizedTest
  @CsvSource({"1.01,1.01", "0.99,0.99", "0.9,1"})
  void smallOffsetFromAnEvenFleetIsTheSensorsAndALargeOneThePacks(double factor, double gain) {
    assertThat(FLEET.sensorGain(Fades.of(500, 0.003, cycle -> factor * Fades.soh(cycle, 930))))
        .isCloseTo(gain, within(0.002));
  }

  @Test
  void seedRepeatsAForecastAndTheBandEndsInItsInterval() {
    LifeForecast forecast = forecast(FLEET, Fades.until(0.6, 930, 0.002));
    assertThat(forecast(FLEET, Fades.until(0.6, 930, 0.002))).isEqualTo(forecast);
    assertThat(forecast.band())
        .isSortedAccordingTo(Comparator.comparingDouble(level -> -level.soh()));
    LifeForecast.Level last = forecast.band().get(forecast.band().size() - 1);
    assertThat(new double[] {last.soh(), last.low(), last.high()})
        .containsExactly(new double[] {0.8, forecast.endLow(), forecast.endHigh()}, within(1e-9));
  }

  @Test
  void outliersRecoveryGapsDisorderAndRepeatsHardlyMoveIt() {
    List<double[]> rows = new ArrayList<>();
    for (int cycle = 1; cycle <= 700; cycle++) {
      double soh =
          Fades.soh(cycle, 930)
              + (cycle % 37 == 0 || cycle == 700 ? -0.2 : 0)
              + 0.004 * Math.exp(-(cycle % 100) / 5.0);
      if (cycle < 250 || cycle > 400) {
        rows.addAll(Collections.nCopies(1 + cycle % 2, new double[] {cycle, soh}));
      }
    }
    Collections.shuffle(rows, new Random(1));
    LifeForecast forecast =
        forecast(
            FLEET,
            History.of(
                rows.stream().mapToDouble(row -> row[0]).toArray(),
                rows.stream().mapToDouble(row -> row[1]).toArray()));
    assertThat(forecast.endCycle()).isCloseTo(930, withinPercentage(4));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-5})
  void flatOrRisingSeriesSaysThatItShowsNoFade(double rise) {
    History history = Fades.of(300, 0, cycle -> 0.98 + rise * cycle);
    assertThat(forecast(null, history).note()).startsWith("no fade shows yet");
    assertThat(forecast(null, history).endLow()).isGreaterThan(350);
    assertThat(published(history).endCycle()).isNaN();
  }

  @Test
  void packPastItsThresholdHasFailedWhereItCrossed() {
    LifeForecast forecast = forecast(FLEET, Fades.until(1.1, 930, 0.002));
    assertThat(forecast.condition()).isEqualTo(LifeForecast.Condition.FAILED);
    assertThat(forecast.endCycle()).isCloseTo(930, within(10.0));
    assertThat(forecast.cyclesUntil(forecast.endCycle())).isZero();
  }

  @Test
  void anyHistoryGivesAnOrderedIntervalOrANote() {
    Random random = new Random(1);
    for (int trial = 0; trial < 150; trial++) {
      int size = random.nextInt(40);
      double span = Math.pow(10, random.nextInt(-3, 8));
      double scatter = Math.pow(10, random.nextInt(-8, 0));
      History history =
          History.of(
              random.doubles(size, 0, span).map(cycle -> cycle + (size % 3) * 500).toArray(),
              random.doubles(size, 0.9 - scatter, 0.9 + scatter).toArray());
      LifeForecast forecast =
          new Forecaster(0.8, trial % 2 == 0 ? FLEET : null, Double.NaN, 100, trial)
              .forecast(history, trial % 5 == 0, 1);
      assertThat(
              Double.isNaN(forecast.endCycle())
                  ? !forecast.note().isEmpty()
                  : forecast.endLow() <= forecast.endCycle()
                      && forecast.endCycle() <= forecast.endHigh())
          .as("%s", forecast)
          .isTrue();
    }
  }
}
