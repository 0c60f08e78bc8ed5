package org.packgate.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CapacityFitTest {
  private static CapacityFit fit(String method, double forgetting) {
    return new CapacityFit(
        Bench.tuning(Map.of("capacity.method", method, "capacity.forgetting", forgetting))
            .capacity());
  }

  /** Gismero's result: within 0.05 of 3.4 Ah from any of four starting values. */
  @ParameterizedTest
  @ValueSource(doubles = {2.6, 3.0, 3.8, 4.2})
  void recursiveLeastSquaresForgetsItsStart(double startAmpHours) {
    Random random = new Random(1);
    CapacityFit fit = fit("rls", 0.96);
    for (int i = 0; i < 58; i++) {
      double swing = 0.2 + 0.4 * random.nextDouble();
      fit.add(
          new Swing(
              swing + 0.01 * random.nextGaussian(), 1e-4, swing * 3.4 / startAmpHours, 1e-6, ""));
    }
    assertThat(fit.soh() * startAmpHours).isCloseTo(3.4, within(0.05));
  }

  @Test
  void noiseInTheSwingPullsOnlyOrdinaryLeastSquaresLow() {
    Random random = new Random(2);
    CapacityFit ordinary = fit("rls", 0.999);
    CapacityFit total = fit("wtls", 0.999);
    for (int i = 0; i < 3000; i++) {
      Swing swing = new Swing(0.25 + 0.05 * random.nextGaussian(), 0.0025, 0.25 * 0.9, 1e-6, "");
      ordinary.add(swing);
      total.add(swing);
    }
    // The attenuation is x² / (x² + σ²).
    assertThat(ordinary.soh()).isCloseTo(0.9 * 0.0625 / 0.065, within(0.012));
    assertThat(total.soh()).isCloseTo(0.9, within(0.012));
  }

  @Test
  void oneOutlierIsIgnoredButAChangedPackIsFollowed() {
    CapacityFit fit = fit("wtls", 0.96);
    for (int i = 0; i < 50; i++) {
      fit.add(new Swing(1, 1e-4, 0.7, 1e-5, ""));
    }
    Swing newPack = new Swing(1, 1e-4, 1, 1e-5, "");
    fit.add(newPack);
    assertThat(fit.soh()).isCloseTo(0.7, within(0.002));
    for (int i = 0; i < 20; i++) {
      fit.add(newPack);
    }
    assertThat(fit.soh()).isCloseTo(1, within(0.02));
  }
}
