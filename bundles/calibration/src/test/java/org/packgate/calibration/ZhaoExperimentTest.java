package org.packgate.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.packgate.acquisition.simulator.PackSimulator;
import org.packgate.acquisition.simulator.Scenario;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.estimate.Efficiency;
import org.packgate.api.estimate.HealthEstimate;
import org.packgate.api.pack.Pack;
import org.packgate.api.sample.Sample;
import org.packgate.api.stage.Stage;
import org.packgate.api.stage.StageProvider;
import org.packgate.estimation.counting.CountingConfig;
import org.packgate.estimation.counting.MethodProvider;
import org.packgate.lib.testing.Rig;

/**
 * Zhao's experiment: 50 drives of a 20 Ah cell at 10 °C, ten current bins up to 1 C, and the error
 * at the end of each drive. Both methods see the same samples and the same learned capacity, and
 * both are told the true charge as each cycle begins, so neither gains from its resets.
 */
class ZhaoExperimentTest {
  private static final double STEP_SECONDS = 5;
  private static final Pack PACK = Bench.pack("generic-nmc", Bench.AMP_HOURS, 1);
  private static final CountingConfig COUNTING = Bench.config(CountingConfig.class, Map.of());

  /** Table I's 0.96 at 0.6 C and 10 °C. The simulator loses charge only on the way in. */
  private static final double CHARGE_LOSS = 0.021;

  private final Random random = new Random(1);
  private final Rig findings = new Rig(PACK);
  private final Stage calibration =
      Bench.provider(Map.of("lattice.current", 1)).start(findings.context(null));

  /** The paper's noise is -0.1 to 0.1 A, or -0.1 to 0.2 A, which is tried with both signs. */
  @ParameterizedTest
  @CsvSource({"0, 0.0029", "-0.0025, 0.0043", "0.0025, 0.0043"})
  void latticeHasFarLessErrorThanCountingAfterTenCycles(double offsetC, double noiseC) {
    PackSimulator simulator =
        new PackSimulator(
            PACK,
            Scenario.DEFAULT
                .with(new Scenario.Cells(0.3, 1, 0, 0.02, CHARGE_LOSS))
                .with(new Scenario.Climate(10, 0, 0))
                .with(new Scenario.Sensor(offsetC, 0, noiseC, 0, 0.001, 0.001)));
    double countingError = 0;
    double latticeError = 0;
    for (int cycle = 1; cycle <= 50; cycle++) {
      Run counting = new Run(new MethodProvider.OfCounting(COUNTING), simulator);
      Run lattice = new Run(new MethodProvider.OfLattice(COUNTING), simulator);
      cycle(simulator, List.of(counting, lattice));
      if (cycle > 10) {
        countingError += counting.error() / 40;
        latticeError += lattice.error() / 40;
      }
      rest(simulator);
    }
    System.out.println("ZHAO " + offsetC + " " + countingError + " " + latticeError);
    assertThat(latticeError).isLessThan(0.65 * countingError);
  }

  private void cycle(PackSimulator simulator, List<Run> runs) {
    double chargeC = 0.3 + 0.3 * random.nextDouble();
    double topSoc = 0.8 + 0.1 * random.nextDouble();
    while (simulator.truth().soc() < topSoc) {
      step(simulator, chargeC, runs);
    }
    double endSoc = 0.2 + 0.2 * random.nextDouble();
    double hardestC = 0.6 + 0.4 * random.nextDouble();
    while (simulator.truth().soc() > endSoc) {
      double rateC = hardestC * random.nextDouble() * (random.nextInt(5) == 0 ? 0.6 : -1);
      for (int i = 0; i < 6; i++) {
        step(simulator, rateC, runs);
      }
    }
  }

  private void step(PackSimulator simulator, double rateC, List<Run> runs) {
    Sample sample = simulator.step(rateC * Bench.AMP_HOURS, STEP_SECONDS);
    runs.forEach(run -> run.accept(sample));
    calibration.accept(sample);
  }

  private void rest(PackSimulator simulator) {
    for (int minute = 0; minute < 120; minute++) {
      calibration.accept(simulator.step(0, 60));
    }
  }

  /** One method through one cycle. It is shown no anchors. */
  private final class Run {
    private final Rig rig = new Rig(PACK);
    private final PackSimulator simulator;
    private final Stage stage;

    Run(StageProvider method, PackSimulator simulator) {
      this.simulator = simulator;
      rig.publish(ChargeEstimate.around(simulator.truth().soc(), 0.001));
      Stream.of(findings.latest(HealthEstimate.class), findings.latest(Efficiency.class))
          .filter(Objects::nonNull)
          .forEach(rig::publish);
      stage = method.start(rig.context(null));
    }

    void accept(Sample sample) {
      stage.accept(sample);
    }

    double error() {
      return Math.abs(
          Objects.requireNonNull(rig.latest(ChargeEstimate.class)).soc() - simulator.truth().soc());
    }
  }
}
