package org.packgate.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.packgate.api.estimate.Anchor;
import org.packgate.api.estimate.Efficiency;
import org.packgate.api.pack.CountingModel;

class LatticeTest {
  private static final double[] RATES = {0.2, 0.4, 0.6, 0.8, 1.0, 1.2, 1.4};
  private static final double[] CELSIUS = {-10, -5, 0, 5, 10, 15, 20};

  /** Zhao's Table I: a row for each rate. */
  private static final double[][] TABLE_ONE = {
    {0.95, 0.96, 0.97, 0.98, 0.98, 0.99, 0.99},
    {0.94, 0.95, 0.96, 0.97, 0.97, 0.98, 0.99},
    {0.93, 0.94, 0.96, 0.96, 0.96, 0.97, 0.98},
    {0.91, 0.93, 0.94, 0.95, 0.95, 0.96, 0.97},
    {0.90, 0.92, 0.93, 0.94, 0.94, 0.95, 0.96},
    {0.89, 0.91, 0.92, 0.93, 0.93, 0.94, 0.95},
    {0.88, 0.89, 0.90, 0.91, 0.92, 0.93, 0.94}
  };

  private final Meter meter = new Meter(CountingModel.DEFAULT);
  private double soc = 0.1;

  private Lattice lattice(Map<String, Object> settings) {
    Lattice lattice = new Lattice(Bench.tuning(settings).lattice(), CountingModel.DEFAULT);
    mark(lattice);
    return lattice;
  }

  private void mark(Lattice lattice) {
    lattice.add(new Mark(new Fix(Anchor.Kind.REST, soc, 0.001, 0, 25), meter.tally()));
  }

  private void stretch(Lattice lattice, double rateC, double celsius, double share, double charge) {
    Step step = new Step(3600 * charge / Math.abs(rateC), Double.NaN, rateC, celsius);
    double change = share * rateC * step.hours();
    meter.add(step, rateC, 0);
    lattice.count(step, soc + change / 2, 1);
    soc += change;
    mark(lattice);
  }

  private static Efficiency learned(Lattice lattice) {
    return Objects.requireNonNull(lattice.fit(1, 0.001).efficiency());
  }

  @Test
  void learnsTableOneOnChargeAndItsReciprocalOnDischarge() {
    Lattice lattice = lattice(Map.of("lattice.stretches", 100));
    // Without a rest, a loss in both directions could as well be the sensor's offset.
    lattice.rested(0);
    for (int row = 0; row < RATES.length; row++) {
      for (int column = 0; column < CELSIUS.length; column++) {
        stretch(lattice, RATES[row], CELSIUS[column], TABLE_ONE[row][column], 0.6);
        stretch(lattice, -RATES[row], CELSIUS[column], 1 / TABLE_ONE[row][column], 0.55);
      }
    }
    Efficiency learned = learned(lattice);
    DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
    for (int row = 0; row < RATES.length; row++) {
      for (int column = 0; column < CELSIUS.length; column++) {
        double share = TABLE_ONE[row][column];
        errors.accept(Math.abs(learned.storedShare(RATES[row], CELSIUS[column], 0.5) - share));
        errors.accept(Math.abs(learned.storedShare(-RATES[row], CELSIUS[column], 0.5) - 1 / share));
      }
    }
    // The table has two decimals, and lies 0.05 from the prior on average.
    assertThat(errors.getAverage()).isLessThan(0.005);
    assertThat(errors.getMax()).isLessThan(0.02);
  }

  @Test
  void identicalStretchesLeaveTheOtherDirectionAtThePrior() {
    Lattice lattice = lattice(Map.of());
    for (int i = 0; i < 40; i++) {
      stretch(lattice, 0.6, 10, 0.96, 0.5);
    }
    Efficiency learned = learned(lattice);
    assertThat(learned.stretches()).isEqualTo(30);
    assertThat(learned.storedRateC(0.6, 10, 0.5)).isCloseTo(0.6 * 0.96, within(0.001));
    assertThat(learned.storedShare(-0.6, 10, 0.5)).isCloseTo(1, within(1e-9));
  }

  @Test
  void efficiencyStaysWithinItsBound() {
    Lattice lattice = lattice(Map.of("lattice.bound", 0.05));
    for (int i = 0; i < 10; i++) {
      stretch(lattice, 0.6, 10, 0.8, 0.5);
    }
    assertThat(learned(lattice).storedShare(0.6, 10, 0.5)).isCloseTo(0.95, within(1e-9));
  }

  @Test
  void optionalAxisLearnsALossNearFull() {
    Lattice lattice = lattice(Map.of("lattice.soc", true, "lattice.soh", true));
    for (int i = 0; i < 10; i++) {
      stretch(lattice, 0.6, 25, 1, 0.45);
      stretch(lattice, 0.6, 25, 0.95, 0.45);
      stretch(lattice, -0.6, 25, 1, 0.45 * 1.95);
    }
    Efficiency learned = learned(lattice);
    assertThat(learned.storedShare(0.6, 25, 0.3) - learned.storedShare(0.6, 25, 0.8))
        .isCloseTo(0.05, within(0.01));
  }

  @Test
  void cellIsSharedBilinearlyAmongFourKeyPoints() {
    Grid grid = new Grid(Bench.tuning(Map.of()).lattice());
    double[] byKey = new double[2 * grid.keys()];
    // Halfway from 0.2 to 0.4 C, and a third of the way from 10 to 25 °C.
    grid.spread(grid.cell(0.3, 15, 0.5, 1), 6, byKey);
    assertThat(Arrays.stream(byKey).filter(charge -> charge > 1e-9).toArray())
        .containsExactly(new double[] {2, 1, 2, 1}, within(1e-9));
  }
}
