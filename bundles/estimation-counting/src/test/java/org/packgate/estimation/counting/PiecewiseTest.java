package org.packgate.estimation.counting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.estimate.HealthEstimate;
import org.packgate.api.pack.CellProfile;
import org.packgate.api.pack.CountingModel;
import org.packgate.api.pack.Curve;

class PiecewiseTest {
  private static CellProfile cell(@Nullable Curve segments, double beta, double delta) {
    return Bench.STEEP.withCounting(
        new CountingModel(
            0.06,
            CountingModel.Factors.NONE,
            null,
            null,
            new CountingModel.Piecewise(
                segments,
                List.of(),
                CountingModel.Piecewise.PUBLISHED.alphaByCelsius(),
                beta,
                delta)));
  }

  private static Bench at(double soc) {
    return new Bench("piecewise", cell(null, 0, 0)).given(ChargeEstimate.around(soc, 0.02));
  }

  /**
   * Table 1 read as m0 V - m1, with its breakpoints joined. Table 3 has 50 % at 3.49 V, and
   * disagrees.
   */
  @ParameterizedTest
  @CsvSource({"3.1, 40.63, 118.4", "3.49, 137.9, 421.5", "3.7, 96.62, 272.5", "3.9, 32.12, 26.62"})
  void startsOnTheSegmentsOfDongreTableOne(double volts, double m0, double m1) {
    Curve table =
        new Curve(
            new double[] {2.714, 3, 3.18, 3.24, 3.45, 3.631, 3.81, 3.946, 4.182},
            new double[] {0, 0.0355, 0.109, 0.15, 0.5426, 0.7877, 0.957, 0.998, 1});
    assertThat(
            100
                * new Bench("piecewise", cell(table, 0, 0))
                    .accept(Bench.sample(volts, 0, 25))
                    .soc())
        .isCloseTo(m0 * volts - m1, within(0.4));
  }

  @Test
  void withNoSegmentsInTheProfileItBreaksTheOcvCurveAtItsKnees() {
    assertThat(new Bench("piecewise", Bench.FLAT).accept(Bench.sample(3.295, 0, 25)).soc())
        .isCloseTo(0.3, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"-10, 0.5", "5, 0.6", "15, 0.8", "25, 1", "45, 0.9", "20, 0.9"})
  void alphaOfTableTwoScalesWhatCanBeDrawnAndNotWhatIsStored(double celsius, double alpha) {
    Bench bench = at(0.9);
    assertThat(bench.run(6, 3.8, -10, celsius).soc()).isCloseTo(0.8, within(1e-9));
    assertThat(bench.outOfReach()).isCloseTo(1 - alpha, within(1e-9));
  }

  @Test
  void losesSixPercentAMonthAtRestOrOffAndCountsNoSensorOffset() {
    assertThat(at(0.8).run(24 * 60, 4, 0.1, 25).soc()).isCloseTo(0.798, within(6e-4));
    assertThat(at(0.8).afterGap(30 * 86_400, Double.NaN, 0).soc()).isCloseTo(0.74, within(1e-9));
  }

  @Test
  void aPackChargedWhileTheBoxWasOffIsReadAgain() {
    assertThat(at(0.3).afterGap(36_000, 4.1, 0).soc()).isCloseTo(0.9, within(0.01));
  }

  @Test
  void isFullAtTheTopVoltageOnlyOnceTheCurrentHasTapered() {
    Bench bench = at(0.6);
    assertThat(bench.run(6, 4.2, 5, 25).soc()).isCloseTo(0.65, within(1e-9));
    assertThat(bench.run(6, 4.2, 0.4, 25).soc()).isEqualTo(1);
  }

  @Test
  void isEmptyAtTheBottomVoltageUnlessThatIsASagFromLoadOrCold() {
    assertThat(at(0.4).run(6, 3.2, -8, 25).soc()).isCloseTo(0.32, within(1e-9));
    assertThat(at(0.4).run(1, 3.2, -30, 25).soc()).isCloseTo(0.35, within(1e-9));
    assertThat(at(0.4).run(6, 3.2, -1, 0).soc()).as("cold").isCloseTo(0.39, within(1e-9));
    assertThat(at(0.4).run(1, 3.2, -1, 25).soc()).isCloseTo(0.01, within(1e-6));
  }

  @Test
  void theChargeFromFullToEmptyIsTheHealthAndOutlivesASwap() {
    Bench bench = fullToEmpty(at(0.9));
    bench.swapTo("piecewise");
    assertThat(bench.latest(HealthEstimate.class).soh()).isCloseTo(0.8 / 0.99, within(0.002));
    assertThat(bench.run(24, 3.8, 10, 25).soc()).isCloseTo(0.505, within(0.002));
  }

  @Test
  void theCalibrationsHealthStands() {
    HealthEstimate calibrated = new HealthEstimate(0.85, 0.01, 9, "rests");
    assertThat(fullToEmpty(at(0.9).given(calibrated)).latest(HealthEstimate.class))
        .isEqualTo(calibrated);
  }

  private static Bench fullToEmpty(Bench bench) {
    bench.run(5, 4.2, 0.3, 25);
    bench.run(47, 3.7, -10, 25);
    bench.run(10, 3.3, -1, 25);
    bench.run(1, 3.2, -1, 25);
    return bench;
  }

  @Test
  void loadAndDutyCycleCorrectADischarge() {
    ChargeEstimate full = ChargeEstimate.around(1, 0);
    assertThat(new Bench("piecewise", cell(null, 0.02, 0)).given(full).run(15, 3.7, -20, 25).soc())
        .isCloseTo(1 - 0.5 * 1.04, within(1e-9));
    // From rest, the duty cycle of a steady load averages 1 - (1 - exp(-3)) / 3 over 30 minutes.
    assertThat(new Bench("piecewise", cell(null, 0, 0.1)).given(full).run(30, 3.7, -10, 25).soc())
        .isCloseTo(1 - 0.5 * 1.0683, within(3e-4));
  }
}
