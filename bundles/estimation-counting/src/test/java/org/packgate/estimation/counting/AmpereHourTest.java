package org.packgate.estimation.counting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.estimate.OutOfReach;

class AmpereHourTest {
  private static Bench nimhAt(double soc) throws IOException {
    return new Bench("ampere-hour", Bench.nimh()).given(ChargeEstimate.around(soc, 0));
  }

  /**
   * The paper's 3.08 Ah is a misprint of 3.18, and it takes the loss from Table V instead of eq. 5.
   */
  @Test
  void wusWorkedExampleEndsJustBelowEmptyAndTheLossComesBackWithWarmth() throws IOException {
    Bench bench = nimhAt(1);
    bench.accept(Bench.sample(1.1, -54, -12).timed(889, 0, 0));
    double stored = bench.accept(Bench.sample(1, -27, -12).timed(424, 0, 0)).soc();
    assertThat(stored).isCloseTo(1 - (13.335 + 3.18) / 27, within(2e-4));
    assertThat(stored - bench.outOfReach()).isCloseTo(-0.0049, within(2e-4));

    assertThat(bench.run(1, 1.28, 0, 25).soc()).isCloseTo(stored, within(1e-5));
    assertThat(bench.outOfReach()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"-18, 9, 0.9223", "0, 27, 0.9623", "25, 81, 0.9516"})
  void storesTheShareOfAChargeInWuTableThree(double celsius, double amps, double efficiency)
      throws IOException {
    assertThat(nimhAt(0.2).run(10, 1.4, amps, celsius).soc())
        .isCloseTo(0.2 + efficiency * amps / 6 / 27, within(1e-4));
  }

  @Test
  void selfDischargeGoesOnWhileTheBoxIsOff() throws IOException {
    assertThat(nimhAt(0.9).afterGap(15 * 86_400, 1.3, 0).soc()).isCloseTo(0.8, within(1e-9));
  }

  @Test
  void aProfileWithNoColdLossLeavesTheAvailableChargeToOthers() {
    Bench bench = new Bench("ampere-hour", Bench.STEEP);
    bench.run(1, 3.7, -1, -20);
    assertThat(bench.latest(OutOfReach.class)).isNull();
  }
}
