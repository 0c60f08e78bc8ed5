package org.packgate.estimation.fused;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.sample.Sample;
import org.packgate.lib.testing.Rig;

/** The ways in which other products' state of charge failed their users. */
class FieldReportsTest {
  @ParameterizedTest
  @ValueSource(strings = {"generic-nmc", "generic-lfp"})
  void resumesWithinHalfAPointAfterANightSwitchedOff(String cell) {
    Trial trial =
        new Trial(cell, 0.9, 0.01)
            .hold(0.3, Trial.HOUR)
            .hold(0, 600)
            .hold(-0.5, Trial.HOUR)
            .hold(0, 900);
    double before = trial.charge().soc();
    double errorBefore = trial.error();
    trial.rig.restart();
    for (int minute = 0; minute < 480; minute++) {
      trial.simulator.step(0, 60);
    }
    assertThat(trial.hold(0, 2).charge().soc()).isCloseTo(before, within(0.005));
    assertThat(trial.scoreAnew().hold(0, 1800).worstError()).isLessThan(errorBefore + 0.005);
  }

  @ParameterizedTest
  @CsvSource({
    "generic-nca,0.01,0.01,0.03",
    "generic-nmc,-0.02,0.01,0.03",
    "generic-lfp,-0.01,0.02,0.1"
  })
  void biasedSensorLeavesTheErrorBoundedForThirtyDays(
      String cell, double offsetC, double mean, double worst) {
    Trial trial =
        new Trial(cell, 0.7, offsetC).live(4 * Trial.DAY).scoreAnew().live(26 * Trial.DAY);
    assertThat(trial.meanError()).isLessThan(mean);
    assertThat(trial.worstError()).isLessThan(worst);
    assertThat(trial.cover()).isGreaterThan(0.9);
    assertThat(trial.circuit().offsetAmps()).isCloseTo(50 * offsetC, within(0.1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"generic-nca", "generic-nmc", "generic-lfp"})
  void sagUnderLoadIsNotEmpty(String cell) {
    Trial trial =
        new Trial(cell, 0.9, 0.01).hold(0.3, Trial.HOUR).hold(0, 600).hold(-0.5, 1800).scoreAnew();
    for (int dip = 0; dip < 2; dip++) {
      for (int step = 0; step < 15; step++) {
        Sample sagging =
            trial.step(-1).toBuilder().voltageVolts(trial.pack.cell().minVolts()).build();
        trial.show(sagging);
      }
      trial.hold(-0.5, 120);
    }
    assertThat(trial.worstError()).isLessThan(0.02);
  }

  @ParameterizedTest
  @ValueSource(strings = {"generic-nca", "generic-nmc", "generic-lfp"})
  void noStepBetweenRestChargeAndDischarge(String cell) {
    Trial trial =
        new Trial(cell, 0.9, 0.01).hold(0.3, Trial.HOUR).hold(0, 600).hold(-0.5, Trial.HOUR);
    for (double rateC : new double[] {0, 1, -1, 0, -1, 1, 0}) {
      for (int step = 0; step < 150; step++) {
        double before = trial.charge().soc();
        assertThat(trial.hold(rateC, 2).charge().soc()).isCloseTo(before, within(0.005));
      }
    }
  }

  @Test
  void unknownIsReportedAsUnknown() {
    Rig rig = new Rig(Trial.pack("generic-nmc", 96), new FusedProvider()::start);
    rig.accept(Sample.at(0).currentAmps(-5).build());
    rig.accept(Sample.at(1).currentAmps(-5).voltageVolts(3.8).build());
    rig.restart();
    rig.accept(Sample.at(2).currentAmps(-5).voltageVolts(3.8).build());
    assertThat(rig.latest(ChargeEstimate.class)).isNull();
    assertThat(rig.warnings()).singleElement().asString().contains("check series (96)");

    rig.accept(Sample.at(3).currentAmps(-5).voltageVolts(365).build());
    assertThat(rig.latest(ChargeEstimate.class)).isNotNull();
    assertThat(rig.warnings()).isEmpty();
  }
}
