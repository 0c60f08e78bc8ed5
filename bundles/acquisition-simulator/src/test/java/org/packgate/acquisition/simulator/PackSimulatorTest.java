package org.packgate.acquisition.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.packgate.api.pack.CellProfile;
import org.packgate.api.pack.Pack;
import org.packgate.api.pack.Table;
import org.packgate.api.sample.Readings;
import org.packgate.api.sample.Sample;

class PackSimulatorTest {
  /** 10 Ah and 10 milliohms, on a straight curve from 3.2 to 4.15 V. */
  static final CellProfile CELL =
      new CellProfile(
          "test",
          "NMC",
          "made up",
          10,
          3.0,
          4.2,
          new Table(new double[] {0, 1}, new double[] {25}, new double[][] {{3.2, 4.15}}),
          Table.constant(0.01),
          List.of(),
          Table.constant(0),
          0.02,
          new CellProfile.ModelError(
              Table.constant(0.02), Table.constant(0.2), Table.constant(0.3), 0.7));

  private static final Pack ONE = new Pack("one", CELL, 1, 1);
  private static final Pack STRING = new Pack("string", CELL, 12, 2);
  private static final Scenario IDEAL =
      Scenario.DEFAULT
          .with(new Scenario.Cells(0.5, 1, 0, 0, 0))
          .with(new Scenario.Ageing(0, 0))
          .with(air(25))
          .with(Scenario.Sensor.EXACT);

  private static Scenario.Climate air(double celsius) {
    return new Scenario.Climate(celsius, 0, 0);
  }

  private static Sample hold(PackSimulator simulator, double amps, int steps, double seconds) {
    for (int i = 1; i < steps; i++) {
      simulator.step(amps, seconds);
    }
    return simulator.step(amps, seconds);
  }

  private static double pulseOhms(Scenario scenario, double amps) {
    return (new PackSimulator(ONE, scenario).step(amps, 0.01).voltageVolts() - 3.675) / amps;
  }

  @Test
  void parallelCellsShareTheCharge() {
    PackSimulator simulator = new PackSimulator(STRING, IDEAL);
    hold(simulator, -10, 30, 60);
    assertThat(simulator.truth().soc()).isCloseTo(0.25, within(1e-9));
    assertThat(simulator.truth().capacityAmpHours()).isEqualTo(20);
  }

  @Test
  void resistanceIsTheProfilesAndRisesWithColdButFallsWithCurrent() {
    assertThat(pulseOhms(IDEAL, -1)).isCloseTo(0.01, withinPercentage(3));
    assertThat(pulseOhms(IDEAL.with(air(-10)), -1)).isGreaterThan(0.03);
    assertThat(pulseOhms(IDEAL.with(air(-10)), -10))
        .isLessThan(0.8 * pulseOhms(IDEAL.with(air(-10)), -1));
  }

  @Test
  void afterALoadTheCellIsWarmAndRelaxesToItsCurve() {
    PackSimulator simulator = new PackSimulator(ONE, IDEAL);
    assertThat(hold(simulator, -10, 72, 10).temperatureCelsius()).isBetween(27.0, 30.0);
    // A sphere's surface leads by a fifteenth of its diffusion time: about 3.3 points at 1 C.
    assertThat(3.485 - simulator.step(0, 0.1).voltageVolts()).isBetween(0.028, 0.036);
    Sample rested = hold(simulator, 0, 240, 60);
    assertThat(rested.voltageVolts()).isCloseTo(3.485, within(1e-6));
    assertThat(rested.temperatureCelsius()).isEqualTo(25);
  }

  @Test
  void fastAndColdChargingStoreLess() {
    assertThat(efficiency(5, 25)).isCloseTo(0.98, within(0.001));
    assertThat(efficiency(10, 25)).isCloseTo(0.97, within(0.001));
    assertThat(efficiency(5, 0)).isLessThan(0.96);
  }

  private static double efficiency(double amps, double celsius) {
    PackSimulator simulator =
        new PackSimulator(
            ONE, IDEAL.with(new Scenario.Cells(0.5, 1, 0, 0, 0.02)).with(air(celsius)));
    simulator.step(amps, 36);
    return (simulator.truth().soc() - 0.5) * 10 / (amps / 100);
  }

  @Test
  void aParkedPackLosesItsSelfDischarge() {
    PackSimulator simulator =
        new PackSimulator(ONE, IDEAL.with(new Scenario.Cells(0.5, 1, 0, 0.03, 0)));
    hold(simulator, 0, 30, 86_400);
    assertThat(simulator.truth().soc()).isCloseTo(0.47, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-60, 60})
  void theWeakestCellEndsAChargeOrDischarge(double amps) {
    PackSimulator simulator =
        new PackSimulator(STRING, IDEAL.with(new Scenario.Cells(0.5, 1, 0.03, 0, 0)));
    for (int i = 0; i < 1000; i++) {
      Readings cells = simulator.step(amps, 10).cellVolts();
      assertThat(cells.min()).isGreaterThanOrEqualTo(3.0);
      assertThat(cells.max()).isLessThanOrEqualTo(4.2);
    }
    assertThat(simulator.truth().amps()).isCloseTo(0, within(0.01));
    assertThat(simulator.truth().usableSoc()).isCloseTo(amps > 0 ? 1 : 0, within(0.002));
    assertThat(simulator.truth().soc()).isBetween(0.02, 0.98);
  }

  @Test
  void ageingTakesCapacityAddsResistanceAndSpeedsUpPastAKnee() {
    PackSimulator plain = cycled(0);
    assertThat(plain.truth().soh()).isBetween(0.8, 0.9);
    assertThat(cycled(0.95).truth().soh()).isLessThan(plain.truth().soh() - 0.05);
    double rested = hold(plain, 0, 10, 3600).voltageVolts();
    assertThat(rested - plain.step(-1, 0.01).voltageVolts()).isGreaterThan(0.012);
  }

  private static PackSimulator cycled(double kneeSoh) {
    PackSimulator simulator = new PackSimulator(ONE, IDEAL.with(new Scenario.Ageing(100, kneeSoh)));
    for (int cycle = 0; cycle < 40; cycle++) {
      hold(simulator, -5, 30, 60);
      hold(simulator, 5, 30, 60);
    }
    return simulator;
  }

  @Test
  void theSensorHasItsOffsetGainNoiseAndSteps() {
    PackSimulator simulator =
        new PackSimulator(ONE, IDEAL.with(new Scenario.Sensor(0.01, 0.02, 0.01, 0.0025, 0, 0)));
    double[] amps =
        IntStream.range(0, 4000).mapToDouble(i -> simulator.step(-5, 0.1).currentAmps()).toArray();
    assertThat(Arrays.stream(amps).average().orElseThrow()).isCloseTo(-5.0, within(0.01));
    assertThat(Math.sqrt(Arrays.stream(amps).map(a -> (a + 5) * (a + 5)).average().orElseThrow()))
        .isCloseTo(0.1, withinPercentage(5));
    assertThat(Arrays.stream(amps)).allMatch(a -> Math.abs(a * 40 - Math.rint(a * 40)) < 1e-9);
    assertThat(
            IntStream.range(0, 4000)
                .mapToDouble(i -> simulator.step(0, 1).currentAmps())
                .average()
                .orElseThrow())
        .isCloseTo(0.1, within(0.01));
  }

  @Test
  void daysHaveTwoDrivesAndAChargeThatIsFullOnEveryThird() {
    PackSimulator simulator = new PackSimulator(STRING, Scenario.DEFAULT);
    List<Activity> activities = new ArrayList<>();
    List<Double> mornings = new ArrayList<>();
    boolean regenerated = false;
    for (int day = 1; day <= 3; day++) {
      while (simulator.timeSeconds() < day * 86_400) {
        Sample sample = simulator.next();
        regenerated |= simulator.activity() == Activity.DRIVING && sample.currentAmps() > 2;
        if (activities.isEmpty() || activities.get(activities.size() - 1) != simulator.activity()) {
          activities.add(simulator.activity());
        }
      }
      mornings.add(simulator.truth().usableSoc());
    }
    assertThat(regenerated).isTrue();
    assertThat(activities)
        .hasSize(18)
        .startsWith(
            Activity.DRIVING,
            Activity.PARKED,
            Activity.DRIVING,
            Activity.PARKED,
            Activity.CHARGING,
            Activity.PARKED);
    assertThat(mornings.subList(0, 2)).allMatch(soc -> soc > 0.69 && soc < 0.91);
    assertThat(mornings.get(2)).isGreaterThan(0.99);
  }

  @Test
  void aRunRestoredAtEveryStepIsTheSameToTheBit() {
    Scenario scenario = Scenario.DEFAULT.with(new Scenario.Usage(10, 120, 0.35, 0.5, 2));
    PackSimulator steady = new PackSimulator(STRING, scenario);
    PackSimulator swapped = new PackSimulator(STRING, scenario);
    while (steady.timeSeconds() < 2 * 86_400) {
      swapped = PackSimulator.restored(STRING, scenario, swapped.save());
      Sample expected = steady.next();
      Sample actual = swapped.next();
      assertThat(actual + " " + actual.cellVolts() + actual.cellCelsius())
          .isEqualTo(expected + " " + expected.cellVolts() + expected.cellCelsius());
      assertThat(swapped.save()).isEqualTo(steady.save());
    }
  }

  @Test
  void anotherSeedOrSeriesCountIsANewPack() {
    PackSimulator first = new PackSimulator(STRING, Scenario.DEFAULT);
    first.next();
    PackSimulator other =
        PackSimulator.restored(STRING, Scenario.DEFAULT.withSeed(2), first.save());
    assertThat(other.timeSeconds()).isZero();
    assertThat(other.truth().cellCapacityAmpHours(0))
        .isNotCloseTo(first.truth().cellCapacityAmpHours(0), within(0.001));
    assertThat(PackSimulator.restored(ONE, Scenario.DEFAULT, first.save()).timeSeconds()).isZero();
  }

  @ParameterizedTest
  @ValueSource(doubles = {-30, 50})
  void theHarshestSettingsStayFinite(double celsius) {
    PackSimulator simulator =
        new PackSimulator(
            STRING,
            new Scenario(
                3,
                new Scenario.Cells(0, 0.5, 0.05, 1, 0.2),
                new Scenario.Ageing(10_000, 1),
                new Scenario.Climate(celsius, 15, 25),
                new Scenario.Usage(60, 120, 3, 4, 1),
                Scenario.Sensor.EXACT));
    while (simulator.timeSeconds() < 5 * 86_400) {
      assertThat(simulator.next().voltageVolts()).isBetween(12 * 2.5, 12 * 4.3);
      assertThat(simulator.truth().soc()).isBetween(0.0, 1.0);
    }
  }
}
