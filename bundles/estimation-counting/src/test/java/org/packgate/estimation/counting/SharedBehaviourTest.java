package org.packgate.estimation.counting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.estimate.HealthEstimate;
import org.packgate.api.estimate.OutOfReach;
import org.packgate.api.pack.CellProfile;
import org.packgate.api.pack.Pack;
import org.packgate.api.sample.Sample;

@ParameterizedClass
@ValueSource(strings = {"counting", "ampere-hour", "ocv-reset", "lattice", "piecewise"})
class SharedBehaviourTest {
  private static final double NONE = Double.NaN;
  private final String method;

  SharedBehaviourTest(String method) {
    this.method = method;
  }

  private Bench at(double soc) {
    return new Bench(method, Bench.STEEP).given(ChargeEstimate.around(soc, 0));
  }

  @Test
  void countsChargeOverThePacksCapacity() {
    Bench bench =
        new Bench(method, new Pack("test", Bench.STEEP, 96, 2))
            .given(ChargeEstimate.around(0.9, 0));
    assertThat(bench.run(30, 350, -10, 25).soc()).isCloseTo(0.65, within(1e-9));
  }

  @Test
  void aMeasuredCapacityReplacesTheRatedOneAndNarrowsTheInterval() {
    ChargeEstimate measured =
        at(0.9).given(new HealthEstimate(0.8, 0.005, 3, "test")).run(24, 3.7, -10, 25);
    assertThat(measured.soc()).isCloseTo(0.4, within(1e-9));
    assertThat(measured.sigma()).isLessThan(at(0.9).run(24, 3.7, -10, 25).sigma() / 2);
  }

  @Test
  void startsFromTheFirstVoltageLessItsLoad() {
    ChargeEstimate idle = new Bench(method, Bench.STEEP).accept(Bench.sample(3.8, 0, 25));
    ChargeEstimate loaded = new Bench(method, Bench.STEEP).accept(Bench.sample(3.7, -10, 25));
    assertThat(idle.soc()).isCloseTo(0.6, within(1e-9));
    assertThat(loaded.soc()).isCloseTo(0.6, within(1e-9));
    assertThat(loaded.sigma()).isGreaterThan(3 * idle.sigma());
  }

  @Test
  void saysNothingUntilThereIsABelievableVoltage() {
    Bench bench = new Bench(method, Bench.STEEP);
    assertThat(bench.run(1, NONE, -1, 25)).isNull();
    assertThat(bench.run(1, 355, -1, 25)).isNull();

    assertThat(bench.run(1, 3.7, 0, NONE).soc()).isCloseTo(0.5, within(1e-9));
  }

  @Test
  void timeGapsAndMissingCurrentWidenTheIntervalAndMoveNoCharge() {
    ChargeEstimate watched = at(0.5).run(10, 3.9, 0, 25);
    List<ChargeEstimate> unwatched =
        List.of(at(0.5).run(10, 3.9, NONE, 25), at(0.5).afterGap(600, 3.9, -10));
    assertThat(watched.sigma()).isPositive();
    assertThat(unwatched)
        .allMatch(estimate -> estimate.soc() == 0.5 && estimate.sigma() > 10 * watched.sigma());
  }

  @Test
  void takesOverFromAnotherMethod() {
    Bench bench = new Bench(method.equals("counting") ? "ocv-reset" : "counting", Bench.STEEP);
    ChargeEstimate before = bench.run(10, 3.8, -5, 25);
    bench.swapTo(method);
    ChargeEstimate after = bench.accept(Bench.sample(3.3, 0, 25));
    assertThat(after.soc()).isEqualTo(before.soc());
    assertThat(after.sigma()).isCloseTo(before.sigma(), within(1e-9));
  }

  @Test
  void aSwapAtEverySampleOfARaggedLogChangesNoBit() throws IOException {
    CellProfile nimh = Bench.nimh().withCapacity(10);
    for (int seed = 0; seed < 10; seed++) {
      Random random = new Random(seed);
      Bench steady = new Bench(method, nimh);
      Bench swapped = new Bench(method, nimh);
      for (int i = 0; i < 1200; i++) {
        double amps = random.nextGaussian() * (i / 200 % 2 == 0 ? 0.05 : 10);
        boolean gap = random.nextInt(100) == 0;
        Sample sample =
            Bench.sample(
                    ragged(
                        random,
                        List.of(1.3, 1.5, 0.99).get(i / 130 % 3) + random.nextGaussian() / 500),
                    ragged(random, amps),
                    ragged(random, 15))
                .timed(gap ? 0 : random.nextInt(60), gap ? random.nextInt(10_000) : 0, 0);
        swapped.swapTo(method);
        swapped.forgetCharge();
        assertThat(swapped.accept(sample))
            .as("seed %d, sample %d", seed, i)
            .isEqualTo(steady.accept(sample));
        assertThat(swapped.latest(OutOfReach.class)).isEqualTo(steady.latest(OutOfReach.class));
      }
    }
  }

  private static double ragged(Random random, double value) {
    return switch (random.nextInt(30)) {
      case 0, 1 -> NONE;
      case 2 -> 1e300;
      default -> value;
    };
  }
}
