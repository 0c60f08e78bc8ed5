package org.packgate.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.packgate.acquisition.simulator.PackSimulator;
import org.packgate.acquisition.simulator.Scenario;
import org.packgate.api.estimate.Anchor;
import org.packgate.api.estimate.CapacityReading;
import org.packgate.api.estimate.Efficiency;
import org.packgate.api.estimate.HealthEstimate;
import org.packgate.api.estimate.ResistanceEstimate;
import org.packgate.api.pack.Pack;
import org.packgate.api.sample.Sample;
import org.packgate.api.stage.Stage;
import org.packgate.api.state.State;
import org.packgate.lib.testing.Rig;

class StateTest {
  private static final Pack PACK = Bench.pack("generic-nmc", Bench.AMP_HOURS, 2);

  private static List<Object> findings(Rig rig) {
    Efficiency efficiency = rig.latest(Efficiency.class);
    return Arrays.asList(
        rig.latest(HealthEstimate.class),
        rig.latest(CapacityReading.class),
        rig.latest(ResistanceEstimate.class),
        rig.latest(Anchor.class),
        efficiency == null
            ? null
            : List.of(efficiency.storedRateC(0.3, 20, 0.5), efficiency.storedRateC(-0.5, 20, 0.5)));
  }

  private static State afterTwoWeeks() {
    PackSimulator simulator = new PackSimulator(PACK, Bench.PARTIAL);
    Stage stage = Bench.provider(Map.of()).start(new Rig(PACK).context(null));
    while (simulator.timeSeconds() < 14 * Bench.DAY_SECONDS) {
      stage.accept(simulator.next());
    }
    return stage.save();
  }

  private static Rig restored(Pack pack, State state, Map<String, Object> settings) {
    Rig rig = new Rig(pack);
    Bench.provider(settings).start(rig.context(state));
    return rig;
  }

  @Test
  void restartsChangeNoFinding() {
    Bench bench =
        new Bench(
            PACK, PACK, Scenario.DEFAULT.with(new Scenario.Usage(10, 120, 0.35, 0.3, 2)), Map.of());
    Rig restarted = new Rig(PACK, Bench.provider(Map.of())::start);
    for (int i = 0; bench.simulator.timeSeconds() < 5 * Bench.DAY_SECONDS; i++) {
      Sample sample = bench.simulator.next();
      if (i % 1700 < 1660) {
        bench.rig.accept(sample);
        restarted.accept(sample);
      }
      if (i % 23 == 0) {
        restarted.restart();
        assertThat(findings(restarted)).isEqualTo(findings(bench.rig));
      }
    }
    assertThat(findings(restarted)).doesNotContainNull();
  }

  @Test
  void stateIsSmall() {
    assertThat(afterTwoWeeks().bytes().length).isLessThan(10_000);
  }

  @Test
  void correctedRatingKeepsTheAmpHours() {
    State state = afterTwoWeeks();
    HealthEstimate before =
        Objects.requireNonNull(restored(PACK, state, Map.of()).latest(HealthEstimate.class));
    HealthEstimate after =
        Objects.requireNonNull(
            restored(Bench.pack("generic-nca", 25, 2), state, Map.of())
                .latest(HealthEstimate.class));
    assertThat(after.soh() * 25).isCloseTo(before.soh() * Bench.AMP_HOURS, within(1e-9));
  }

  @Test
  void otherPackStartsAfreshButReadingsKeepTheirNumbers() {
    Rig rig = restored(Bench.pack("generic-nmc", Bench.AMP_HOURS, 96), afterTwoWeeks(), Map.of());
    assertThat(rig.latest(HealthEstimate.class)).isNull();
    assertThat(rig.latest(ResistanceEstimate.class)).isNull();
    assertThat(Objects.requireNonNull(rig.latest(CapacityReading.class)).number())
        .isGreaterThan(10);
  }

  @Test
  void otherGridKeepsTheStretches() {
    Efficiency efficiency =
        Objects.requireNonNull(
            restored(PACK, afterTwoWeeks(), Map.of("lattice.bins", 2, "lattice.stretches", 5))
                .latest(Efficiency.class));
    assertThat(efficiency.charge()).hasSize(2);
    assertThat(efficiency.stretches()).isEqualTo(5);
  }

  /** The findings refuse a NaN, so one that reached them would throw. */
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void wildReadingsLeaveItAbleToLearn(long seed) {
    Random random = new Random(seed);
    double[] wild = {
      Double.NaN, 0, -1e300, 1e300, 1e-300, 4.4, 5, 7.4, 8.4, 9.9, -20, 20, -550, 550, -55, 110
    };
    Rig rig = new Rig(PACK);
    Stage stage = Bench.provider(Map.of()).start(rig.context(null));
    double[] times = {0, 1e-9, 1, 30, 600, 3600};
    for (int i = 0; i < 5000; i++) {
      Sample sample =
          Sample.at(i)
              .voltageVolts(wild[random.nextInt(wild.length)])
              .currentAmps(wild[random.nextInt(wild.length)])
              .temperatureCelsius(wild[random.nextInt(wild.length)])
              .build();
      for (int repeat = random.nextInt(3); repeat >= 0; repeat--) {
        stage.accept(
            sample.timed(
                times[random.nextInt(times.length)], random.nextInt(50) == 0 ? 3e7 : 0, i));
      }
    }
    PackSimulator simulator = new PackSimulator(PACK, Bench.PARTIAL);
    while (simulator.timeSeconds() < 40 * Bench.DAY_SECONDS) {
      stage.accept(simulator.next());
    }
    assertThat(Objects.requireNonNull(rig.latest(HealthEstimate.class)).soh())
        .isCloseTo(simulator.truth().soh(), within(0.04));
  }
}
