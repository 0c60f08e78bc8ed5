package org.packgate.estimation.fused;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.estimate.CircuitEstimate;
import org.packgate.api.estimate.HealthEstimate;
import org.packgate.api.pack.Pack;
import org.packgate.api.sample.Sample;
import org.packgate.api.stage.Stage;
import org.packgate.lib.testing.Rig;

class StateTest {
  private static final double[] ODD = {Double.NaN, 0, 1e-300, 1e300, -1e300, 1e6, -1};

  @ParameterizedTest
  @ValueSource(strings = {"generic-nca", "generic-lfp"})
  void restartsChangeNoBit(String cell) {
    Trial steady = new Trial(cell, 0.7, 0.01);
    Rig restarted = new Rig(steady.pack, new FusedProvider()::start);
    Random random = new Random(1);
    HealthEstimate health = new HealthEstimate(1, 0.05, 0, "rated");
    for (int step = 0; step < 20_000; step++) {
      Sample sample = steady.simulator.next();
      if (step % 3000 > 2600) {
        health = new HealthEstimate(1 - step / 1e6, 0.02, 1, "test");
        continue;
      }
      if (random.nextInt(7) == 0) {
        restarted.restart();
      }
      for (Rig rig : List.of(steady.rig, restarted)) {
        rig.publish(health);
        rig.accept(sample);
      }
      assertThat(restarted.latest(ChargeEstimate.class)).isEqualTo(steady.charge());
      assertThat(restarted.latest(CircuitEstimate.class)).isEqualTo(steady.circuit());
    }
  }

  @Test
  void takesOverFromAnotherMethod() {
    Trial trial = new Trial("generic-lfp", 0.55, 0.01);
    trial.rig.publish(ChargeEstimate.around(0.55, 0.005));
    assertThat(trial.hold(-0.3, 1800).worstError()).isLessThan(0.015);
  }

  @Test
  void anotherPackKeepsTheChargeAndForgetsTheRest() {
    Trial trial = new Trial("generic-nmc", 0.7, 0.02);
    Stage stage = new FusedProvider().start(trial.rig.context(null));
    for (int step = 0; step < 600; step++) {
      stage.accept(trial.step(0));
    }
    assertThat(trial.circuit().offsetAmps()).isCloseTo(1, within(0.1));
    Pack larger = new Pack("car", trial.pack.cell().withCapacity(80), 1, 1);
    for (Pack changed : List.of(larger, Trial.pack("generic-nmc", 2), Trial.pack("nimh-27ah", 1))) {
      Rig rig = new Rig(changed);
      new FusedProvider().start(rig.context(stage.save()));
      assertThat(Objects.requireNonNull(rig.latest(ChargeEstimate.class)).soc())
          .isCloseTo(trial.charge().soc(), within(0.002));
      assertThat(Objects.requireNonNull(rig.latest(CircuitEstimate.class)).offsetAmps()).isZero();
    }
  }

  @Test
  void checkpointIsSmall() {
    Trial trial = new Trial("generic-nmc", 0.7, 0.01);
    Stage stage = new FusedProvider().start(trial.rig.context(null));
    for (int step = 0; step < 5000; step++) {
      stage.accept(trial.simulator.next());
      assertThat(stage.save().bytes().length).isLessThan(step < 4000 ? 20_000 : 6000);
    }
  }

  /**
   * The findings refuse a NaN, so one would throw; and what is saved must go on to a right answer.
   */
  @ParameterizedTest
  @ValueSource(strings = {"generic-nca", "generic-nmc", "generic-lfp", "nimh-27ah"})
  void noReadingsBreakIt(String cell) {
    for (int seed = 0; seed < 10; seed++) {
      Random random = new Random(seed);
      Pack pack = Trial.pack(cell, 1);
      Rig rig = new Rig(pack);
      Stage stage = new FusedProvider().start(rig.context(null));
      for (int step = 0; step < 2000; step++) {
        Sample sample =
            Sample.at(step)
                .voltageVolts(odd(random, 1.3 * pack.cell().maxVolts() * random.nextDouble()))
                .currentAmps(
                    odd(random, random.nextGaussian() * Math.pow(10, random.nextInt(6) - 2)))
                .temperatureCelsius(odd(random, 50 * random.nextGaussian()))
                .build();
        stage.accept(
            sample.timed(span(random, 60), random.nextInt(100) == 0 ? span(random, 1e7) : 0, step));
        if (step % 100 == 0) {
          rig.publish(new HealthEstimate(0.01 + span(random, 2), span(random, 0.3), 1, "test"));
          stage = new FusedProvider().start(rig.context(stage.save()));
        }
      }
      rig.publish(new HealthEstimate(1, 0.01, 1, "test"));
      stage.accept(
          Sample.at(0)
              .voltageVolts(pack.cell().maxVolts())
              .currentAmps(0)
              .build()
              .timed(0, Trial.DAY, 0));
      for (int step = 0; step < 3000; step++) {
        stage.accept(
            Sample.at(step)
                .voltageVolts(pack.cell().maxVolts())
                .currentAmps(0)
                .temperatureCelsius(25)
                .build()
                .timed(10, 0, step));
      }
      assertThat(Objects.requireNonNull(rig.latest(ChargeEstimate.class)).soc())
          .as("seed %d", seed)
          .isGreaterThan(0.95);
    }
  }

  private static double odd(Random random, double usual) {
    return random.nextInt(20) == 0 ? ODD[random.nextInt(ODD.length)] : usual;
  }

  private static double span(Random random, double most) {
    double value = Math.abs(odd(random, most * random.nextDouble()));
    return Double.isNaN(value) ? 0 : value;
  }
}
