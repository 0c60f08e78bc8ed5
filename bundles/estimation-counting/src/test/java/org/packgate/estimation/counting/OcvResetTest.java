package org.packgate.estimation.counting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.packgate.acquisition.simulator.PackSimulator;
import org.packgate.acquisition.simulator.Scenario;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.pack.CellProfile;
import org.packgate.api.pack.CountingModel;
import org.packgate.api.pack.Pack;
import org.packgate.api.pack.RateTable;
import org.packgate.api.sample.Sample;

class OcvResetTest {
  private static Bench at(double soc, double sigma, CellProfile cell) {
    return new Bench("ocv-reset", cell).given(ChargeEstimate.around(soc, sigma));
  }

  @ParameterizedTest
  @CsvSource({"25, 25", "40, 25", "5, 50", "-15, 100"})
  void resetsAfterGismerosRestOrALongerOneInTheCold(double celsius, int minutes) {
    Bench bench = at(0.8, 0.1, Bench.STEEP);
    assertThat(bench.run(minutes - 1, 3.7, 0, celsius).soc()).isEqualTo(0.8);
    assertThat(bench.run(2, 3.7, 0, celsius).soc()).isCloseTo(0.5, within(0.01));
  }

  @Test
  void aSensorsOffsetIsRestButASlowDischargeIsNot() {
    assertThat(at(0.8, 0.1, Bench.STEEP).run(600, 3.7, -0.1, 25).soc())
        .isCloseTo(0.5, within(0.01));
    assertThat(at(0.8, 0.1, Bench.STEEP).run(60, 3.7, -0.3, 25).soc())
        .isCloseTo(0.77, within(1e-9));
  }

  @Test
  void anOffsetIsNotCountedWhileAColdCellRelaxes() {
    assertThat(at(0.8, 0.1, Bench.STEEP).run(90, 3.7, -0.1, -20).soc())
        .isCloseTo(0.8, within(0.001));
  }

  @ParameterizedTest
  @CsvSource({"-0.08, -0.08", "-0.18, -0.1"})
  void aLongRestShowsTheSensorsOffsetUpToItsStatedLimit(double restingAmps, double offsetAmps) {
    Bench bench = at(0.8, 0.01, Bench.STEEP);
    double rested = bench.run(120, 4, restingAmps, 25).soc();
    assertThat(bench.run(300, 3.7, -1 + offsetAmps, 25).soc())
        .isCloseTo(rested - 0.5, within(1e-4));
  }

  @Test
  void aShortLoadStartsTheRestAgain() {
    Bench bench = at(0.8, 0.1, Bench.STEEP);
    bench.run(20, 3.7, 0, 25);
    bench.accept(Bench.sample(3.6, -10, 25).timed(1, 0, 0));
    assertThat(bench.run(20, 3.7, 0, 25).soc()).isCloseTo(0.8, within(0.001));
  }

  @Test
  void theResetLastsIntoTheNextDriveAndALongRestIsStillOneReading() {
    Bench bench = at(0.8, 0.1, Bench.STEEP);
    assertThat(bench.run(600, 3.7, 0, 25).sigma()).isCloseTo(0.0141, within(0.001));
    assertThat(bench.run(6, 3.5, -10, 25).soc()).isCloseTo(0.4, within(0.01));
  }

  @Test
  void aReadingGrowsStaleWhileTheVoltageIsMissing() {
    Bench bench = at(0.5, 0.1, Bench.STEEP);
    bench.run(30, 3.7, 0, 25);
    assertThat(bench.run(600, Double.NaN, -0.15, 25).low()).isLessThan(0.35);
  }

  @Test
  void aRestAfterADischargeIsReadOnTheLowerSideOfTheHysteresis() {
    Bench bench = at(0.9, 0.2, Bench.cell(0.03, new double[] {0, 1}, 3.2, 4.2));
    bench.run(20, 3.7, -10, 25);
    assertThat(bench.run(30, 3.67, 0, 25).soc()).isCloseTo(0.5, within(0.003));
  }

  @Test
  void countsWithTheFactorsAndKeepsWhatIsOnlyOutOfReachApart() {
    RateTable capacity =
        new RateTable(
            new double[] {0.2, 1}, new double[] {5, 25}, new double[][] {{1.1, 1.275}, {1, 1.02}});
    Bench bench =
        at(
            0.9,
            0,
            Bench.STEEP.withCounting(
                new CountingModel(
                    0,
                    new CountingModel.Factors(
                        RateTable.constant(0.95), RateTable.constant(1.02), capacity),
                    null,
                    null,
                    CountingModel.Piecewise.PUBLISHED)));
    assertThat(bench.run(48, 3.6, -10, 5).soc()).isCloseTo(0.9 - 0.8 * 1.02, within(1e-9));
    assertThat(bench.outOfReach()).isCloseTo(1 - 1.02 / 1.275, within(0.002));
    assertThat(bench.run(30, 3.8, 10, 25).soc()).isCloseTo(0.084 + 0.5 * 0.95, within(1e-9));
    assertThat(bench.outOfReach()).isCloseTo(0, within(0.002));
  }

  @Test
  void aFlatCurveHardlyMovesAGoodCountButASteepEndDoes() {
    assertThat(at(0.7, 0.03, Bench.FLAT).run(60, 3.295, 0, 25).soc()).isCloseTo(0.7, within(0.01));
    assertThat(at(0.7, 0.03, Bench.FLAT).run(60, 3.455, 0, 25).soc()).isCloseTo(0.95, within(0.01));
  }

  @Test
  void aLongGapIsRestEvenIfTheVehicleWakesUnderLoad() {
    assertThat(at(0.3, 0.01, Bench.STEEP).afterGap(36_000, 4.1, 0).soc())
        .isCloseTo(0.9, within(0.01));
    assertThat(at(0.3, 0.01, Bench.STEEP).afterGap(36_000, 4.05, -5).soc())
        .isCloseTo(0.9, within(0.01));
  }

  @Test
  void afterAGapOnAFlatCurveTheCountStandsButIsDoubted() {
    ChargeEstimate estimate = at(0.7, 0.01, Bench.FLAT).afterGap(36_000, 3.3, 0);
    assertThat(estimate.soc()).isCloseTo(0.7, within(0.01));
    assertThat(estimate.low()).isLessThan(0.4);
  }

  @Test
  void followsASimulatedWeekThatPlainCountingLosesAndBothIntervalsHoldTheTruth() {
    Pack pack = new Pack("test", Bench.STEEP, 4, 2);
    PackSimulator simulator =
        new PackSimulator(pack, Scenario.DEFAULT.with(new Scenario.Usage(5, 60, 0.35, 0.3, 3)));
    Bench reset = new Bench("ocv-reset", pack);
    Bench counting = new Bench("counting", pack);
    double worstReset = 0;
    double worstCounting = 0;
    while (simulator.timeSeconds() < 7 * 86_400) {
      Sample sample = simulator.next();
      worstReset = Math.max(worstReset, error(reset.accept(sample), simulator.truth().soc()));
      worstCounting =
          Math.max(worstCounting, error(counting.accept(sample), simulator.truth().soc()));
    }
    assertThat(worstReset).isLessThan(0.04);
    assertThat(worstCounting).isGreaterThan(0.2);
  }

  private static double error(ChargeEstimate estimate, double truth) {
    assertThat(truth).isBetween(estimate.low(), estimate.high());
    return Math.abs(estimate.soc() - truth);
  }
}
