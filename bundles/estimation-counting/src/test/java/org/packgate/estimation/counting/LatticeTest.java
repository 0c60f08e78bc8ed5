package org.packgate.estimation.counting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.packgate.api.estimate.Anchor;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.estimate.Efficiency;
import org.packgate.api.pack.CountingModel;
import org.packgate.api.pack.RateTable;
import org.packgate.api.pack.Table;

class LatticeTest {
  private static Efficiency learned(double charge, double discharge, double offsetC) {
    return new Efficiency(
        List.of(new Efficiency.Level(1, Table.constant(charge))),
        List.of(new Efficiency.Level(1, Table.constant(discharge))),
        offsetC,
        10);
  }

  private static Bench at(double soc, double sigma) {
    return new Bench("lattice", Bench.STEEP).given(ChargeEstimate.around(soc, sigma));
  }

  /** Zhao's Table I at 0.2 and 1 C, -10 and 20 degC; a discharge costs the reciprocal. */
  @Test
  void countsWithTheProfilesTableUntilALatticeIsLearned() {
    double[] rates = {0.2, 1};
    double[] celsius = {-10, 20};
    CountingModel.Factors zhao =
        new CountingModel.Factors(
            new RateTable(rates, celsius, new double[][] {{0.95, 0.90}, {0.99, 0.96}}),
            new RateTable(
                rates, celsius, new double[][] {{1 / 0.95, 1 / 0.90}, {1 / 0.99, 1 / 0.96}}),
            null);
    Bench bench =
        new Bench(
                "lattice",
                Bench.STEEP.withCounting(
                    new CountingModel(0, zhao, null, null, CountingModel.Piecewise.PUBLISHED)))
            .given(ChargeEstimate.around(0.9, 0));
    assertThat(bench.run(27, 3.6, -10, -10).soc()).isCloseTo(0.4, within(1e-9));
    assertThat(bench.run(10, 3.8, 6, 5).soc())
        .as("midway between four key points")
        .isCloseTo(0.495, within(1e-9));
    assertThat(bench.given(learned(0.8, 1, 0)).run(10, 3.8, 6, 5).soc())
        .isCloseTo(0.575, within(1e-9));
  }

  @Test
  void aLearnedLatticeTakesOutTheSensorsGainAndOffset() {
    assertThat(
            at(0.9, 0).given(learned(1 / 1.05, 1 / 1.05, 0.02)).run(30, 3.6, -10.5 + 0.2, 25).soc())
        .isCloseTo(0.4, within(1e-9));
  }

  @Test
  void takesANewAnchorOnceEvenAcrossASwap() {
    Bench bench = at(0.5, 0.1);
    bench.run(1, 4.2, 1, 25);
    bench.given(new Anchor(1, 0.003, Anchor.Kind.FULL, bench.elapsedSeconds()));
    bench.run(6, 4, -10, 25);
    bench.swapTo("lattice");
    assertThat(bench.run(6, 3.9, -10, 25).soc()).isCloseTo(0.8, within(1e-3));
  }

  @Test
  void anAnchorFromBeforeTheSwitchIsNotThePresentCharge() {
    Bench bench =
        new Bench("counting", Bench.STEEP)
            .given(ChargeEstimate.around(1, 0.01))
            .given(new Anchor(1, 0.003, Anchor.Kind.FULL, 0));
    bench.run(30, 3.7, -10, 25);
    bench.swapTo("lattice");
    assertThat(bench.run(6, 3.6, -10, 25).soc()).isCloseTo(0.4, within(1e-9));
  }

  @Test
  void withNoCalibrationItIsStillResetAtRest() {
    assertThat(at(0.8, 0.1).run(30, 3.7, 0, 25).soc()).isCloseTo(0.5, within(0.01));
  }
}
