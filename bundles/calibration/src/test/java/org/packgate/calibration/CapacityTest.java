package org.packgate.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.packgate.acquisition.simulator.Scenario;
import org.packgate.api.estimate.CapacityReading;
import org.packgate.api.estimate.HealthEstimate;
import org.packgate.api.estimate.ResistanceEstimate;
import org.packgate.api.pack.Pack;
import org.packgate.api.sample.Sample;

class CapacityTest {
  private static final Pack TRUE_PACK = Bench.pack("generic-nmc", Bench.AMP_HOURS, 2);

  private static double errorAfterAMonth(double startFactor, Scenario.Sensor sensor) {
    Pack configured = Bench.pack("generic-nmc", startFactor * Bench.AMP_HOURS, 2);
    Bench bench = new Bench(TRUE_PACK, configured, Bench.PARTIAL.with(sensor), Map.of()).days(30);
    return bench.found(HealthEstimate.class).soh()
            * configured.ratedAmpHours()
            / bench.simulator.truth().capacityAmpHours()
        - 1;
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.8, 1.2})
  void wrongStartComesToTheTruthOnPartialCycles(double startFactor) {
    assertThat(errorAfterAMonth(startFactor, Scenario.Sensor.EXACT)).isCloseTo(0, within(0.015));
    assertThat(errorAfterAMonth(startFactor, Scenario.DEFAULT.sensor()))
        .isCloseTo(0, within(0.015));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.01, 0.01})
  void offsetIsTakenOutButGainPassesForCapacity(double bias) {
    double unbiased = errorAfterAMonth(1.2, new Scenario.Sensor(0, 0, 0.005, 0, 0.002, 0));
    assertThat(errorAfterAMonth(1.2, new Scenario.Sensor(bias, 0, 0.005, 0, 0.002, 0)))
        .isCloseTo(unbiased, within(0.005));
    assertThat(errorAfterAMonth(1.2, new Scenario.Sensor(bias, bias, 0.005, 0, 0.002, 0)))
        .isCloseTo(unbiased + bias, within(0.005));
  }

  @Test
  void healthMovesInBoundedStepsAndItsDoubtCoversTheTruth() {
    Bench bench =
        new Bench(
            TRUE_PACK,
            TRUE_PACK,
            Bench.PARTIAL.with(new Scenario.Cells(0.9, 0.75, 0.01, 0.02, 0.004)),
            Map.of());
    HealthEstimate last = null;
    for (int i = 0; i < 15 * 48; i++) {
      HealthEstimate now = bench.days(1.0 / 48).rig.latest(HealthEstimate.class);
      if (now != null) {
        double allowed = last == null ? 0.04 : 0.02 * (now.readings() - last.readings());
        assertThat(now.soh()).isCloseTo(last == null ? 1 : last.soh(), within(allowed + 1e-9));
        assertThat(now.soh()).isCloseTo(bench.simulator.truth().soh(), within(2 * now.sigma()));
        last = now;
      }
    }
    assertThat(bench.found(HealthEstimate.class).soh()).isCloseTo(0.75, within(0.02));
    assertThat(bench.found(HealthEstimate.class).evidence())
        .matches("\\w+ at \\d+ % to \\w+ at \\d+ %");
  }

  @Test
  void readingHoldsAmpHoursAndCycles() {
    Bench bench = Bench.of("generic-nmc", 0.95, 25).run(0, 120).run(-0.3, 100);
    assertThat(bench.rig.latest(HealthEstimate.class)).isNull();
    assertThat(bench.rig.latest(CapacityReading.class)).isNull();
    CapacityReading reading = bench.run(0, 120).found(CapacityReading.class);
    assertThat(reading.number()).isEqualTo(1);
    assertThat(reading.ampHours()).isCloseTo(Bench.AMP_HOURS, within(0.4));
    assertThat(reading.cycles()).isCloseTo(0.5, within(1e-3));
  }

  @ParameterizedTest
  @CsvSource({"0, true", "-0.2, false"})
  void gapCountsOnlyIfItHidNoCharge(double hiddenRateC, boolean read) {
    Bench bench = Bench.of("generic-nmc", 0.95, 25).run(0, 120).run(-0.3, 20).run(0, 2);
    bench.unwatched(hiddenRateC, 60).run(-0.3, 36).run(0, 2).run(-0.3, 14).run(0, 120);
    assertThat(bench.rig.latest(CapacityReading.class) != null).isEqualTo(read);
  }

  @Test
  void reversedSensorIsNamedAndTeachesNothing() {
    Bench bench = new Bench(TRUE_PACK, TRUE_PACK, Bench.PARTIAL, Map.of());
    while (bench.simulator.timeSeconds() < 5 * Bench.DAY_SECONDS) {
      Sample sample = bench.simulator.next();
      bench.rig.accept(sample.toBuilder().currentAmps(-sample.currentAmps()).build());
    }
    assertThat(bench.rig.latest(HealthEstimate.class)).isNull();
    assertThat(bench.rig.warnings()).singleElement().asString().contains("sign");
  }

  @Test
  void resistanceGrowsAsTheSimulatorsDoes() {
    Bench bench =
        new Bench(TRUE_PACK, TRUE_PACK, Bench.PARTIAL.with(new Scenario.Ageing(10, 0)), Map.of())
            .days(2);
    double young = 1 + 2.5 * (1 - bench.simulator.truth().soh());
    double growth = (1 + 2.5 * (1 - bench.days(90).simulator.truth().soh())) / young;
    assertThat(growth).isGreaterThan(1.15);
    assertThat(bench.found(ResistanceEstimate.class).growth()).isCloseTo(growth, within(0.07));
  }
}
