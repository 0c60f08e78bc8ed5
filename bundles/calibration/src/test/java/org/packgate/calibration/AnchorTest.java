package org.packgate.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.packgate.api.estimate.Anchor;
import org.packgate.api.sample.Sample;
import org.packgate.lib.testing.Rig;

class AnchorTest {
  private static void assertAnchor(Bench bench, Anchor.Kind kind, double tolerance) {
    Anchor anchor = bench.found(Anchor.class);
    assertThat(anchor.kind()).isEqualTo(kind);
    assertThat(anchor.soc())
        .isCloseTo(bench.simulator.truth().soc(), within(Math.min(tolerance, 2 * anchor.sigma())));
  }

  @Test
  void restGivesAnAnchorAfterTwentyFiveMinutes() {
    Bench bench = Bench.of("generic-nmc", 0.9, 25).run(-0.3, 40).run(0, 24);
    assertThat(bench.rig.latest(Anchor.class)).isNull();
    assertAnchor(bench.run(0, 4), Anchor.Kind.REST, 0.02);
  }

  @Test
  void coldPackMustRestLonger() {
    Bench bench = Bench.of("generic-nmc", 0.9, -15).run(-0.1, 40).run(0, 80);
    assertThat(bench.rig.latest(Anchor.class)).isNull();
    assertAnchor(bench.run(0, 25), Anchor.Kind.REST, 0.04);
  }

  @Test
  void wakingAfterALongGapGivesAnAnchor() {
    assertAnchor(
        Bench.of("generic-nmc", 0.9, 25).run(-0.3, 40).unwatched(0, 300).run(-0.02, 0.1),
        Anchor.Kind.REST,
        0.02);
  }

  @Test
  void restOnAPlateauIsNotTrusted() {
    Anchor anchor =
        Bench.of("generic-lfp", 0.6, 25).run(-0.3, 20).run(0, 120).rig.latest(Anchor.class);
    assertThat(anchor == null ? 1 : anchor.sigma()).isGreaterThan(0.08);
  }

  @Test
  void chargeGivesAnchorsOnItsCurveAndThenAtFull() {
    Bench bench = Bench.of("generic-nmc", 0.55, 25).run(0.3, 30);
    assertAnchor(bench, Anchor.Kind.CHARGE_CURVE, 0.05);
    assertAnchor(bench.run(0.3, 90), Anchor.Kind.FULL, 0.01);
  }

  @Test
  void steadyDischargeToTheBottomIsEmpty() {
    Bench bench = Bench.of("generic-nmc", 0.2, 25);
    while (bench.rig.latest(Anchor.class) == null && bench.simulator.timeSeconds() < 3600) {
      bench.run(-0.3, 0.1);
    }
    assertAnchor(bench, Anchor.Kind.EMPTY, 0.02);
  }

  @ParameterizedTest
  @CsvSource({"25, 20", "-20, 1.4"})
  void sagUnderLoadIsNotEmpty(double celsius, double rateC) {
    Rig rig = Bench.of("generic-nmc", 0.5, celsius).rig;
    for (int second = 0; second < 300; second++) {
      rig.accept(
          Sample.at(second)
              .voltageVolts(2.5)
              .currentAmps(-rateC * Bench.AMP_HOURS)
              .temperatureCelsius(celsius)
              .build());
    }
    assertThat(rig.latest(Anchor.class)).isNull();
  }
}
