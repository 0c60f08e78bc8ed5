package org.packgate.estimation.fused;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.packgate.acquisition.simulator.PackSimulator;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.estimate.CircuitEstimate;
import org.packgate.api.estimate.Efficiency;
import org.packgate.api.estimate.HealthEstimate;
import org.packgate.api.pack.Pack;
import org.packgate.api.pack.Table;
import org.packgate.api.sample.Sample;
import org.packgate.lib.testing.Rig;

class AccuracyTest {
  @ParameterizedTest
  @CsvSource({"generic-nca,0.45", "generic-nca,0.85", "generic-nmc,0.45", "generic-nmc,0.85"})
  void findsAnUnknownStartUnderLoad(String cell, double soc) {
    Trial trial =
        new Trial(cell, soc, 0.01).hold(-0.5, 300).hold(-0.1, 300).scoreAnew().hold(-0.3, 1200);
    assertThat(trial.meanError()).isLessThan(0.04);
    assertThat(trial.cover()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.35, 0.5, 0.65, 0.8})
  void parkedOnThePlateauItAdmitsThatItDoesNotKnow(double soc) {
    Trial trial = new Trial("generic-lfp", soc, 0.01).hold(0, Trial.DAY);
    assertThat(trial.cover()).isGreaterThan(0.9);
    assertThat(trial.charge().high() - trial.charge().low()).isGreaterThan(0.1);
  }

  @Test
  void fullChargeAnchorsAFlatCurve() {
    Trial trial = new Trial("generic-lfp", 0.5, 0.01).hold(0.5, 2 * Trial.HOUR).hold(0, 600);
    assertThat(trial.error()).isLessThan(0.015);
    assertThat(trial.charge().low()).isGreaterThan(0.95);
  }

  @Test
  void wrongStartIsOverturned() {
    Trial trial = new Trial("generic-nmc", 0.8, 0.01);
    trial.rig.publish(ChargeEstimate.around(0.3, 0.01));
    assertThat(trial.hold(-0.3, 900).error()).isLessThan(0.04);
  }

  @Test
  void countsWithTheCalibratedCapacity() {
    Trial trial = new Trial(Trial.pack("generic-lfp", 1), Trial.scenario(0.9, 0.75, 0));
    trial.rig.publish(new HealthEstimate(0.75, 0.005, 5, "test"));
    assertThat(trial.hold(0.3, Trial.HOUR).hold(0, 600).hold(-0.4, Trial.HOUR).error())
        .isLessThan(0.02);
  }

  @Test
  void countsWithTheCalibratedEfficiencyButItsOwnOffset() {
    Rig rig = new Rig(Trial.pack("generic-nmc", 1), new FusedProvider()::start);
    rig.publish(ChargeEstimate.around(0.2, 0.001));
    rig.publish(
        new Efficiency(
            List.of(new Efficiency.Level(0, Table.constant(0.9))),
            List.of(new Efficiency.Level(0, Table.constant(1))),
            0.1,
            9));
    for (int second = 0; second <= 3600; second++) {
      rig.accept(Sample.at(second).currentAmps(25).build());
    }
    assertThat(Objects.requireNonNull(rig.latest(ChargeEstimate.class)).soc())
        .isCloseTo(0.2 + 0.9 * 0.5, within(0.002));
  }

  @Test
  void genericProfileLearnsTheResistance() {
    Pack told = Trial.pack("generic-nmc", 1);
    PackSimulator smaller =
        new PackSimulator(
            new Pack("car", told.cell().withCapacity(25), 1, 1), Trial.scenario(0.9, 2, 0));
    Trial same = new Trial(told, Trial.scenario(0.9, 1, 0));
    Rig rig = new Rig(told, new FusedProvider()::start);
    for (int step = 0; step < 900; step++) {
      double rateC = step / 10 % 2 == 0 ? -0.5 : 0;
      same.hold(rateC, 2);
      rig.accept(smaller.step(50 * rateC, 2));
    }
    assertThat(Objects.requireNonNull(rig.latest(CircuitEstimate.class)).resistanceScale())
        .isGreaterThan(1.3 * same.circuit().resistanceScale());
  }

  @Test
  void packThatIsFullerThanItsProfileIsNamed() {
    Rig rig = new Rig(Trial.pack("generic-nmc", 1), new FusedProvider()::start);
    for (int second = 0; second < 200; second += 10) {
      rig.accept(Sample.at(second).voltageVolts(4.26).currentAmps(-1).build());
    }
    assertThat(rig.warnings())
        .singleElement()
        .asString()
        .contains("4.260 V a cell", "full at 4.2 V");
  }
}
