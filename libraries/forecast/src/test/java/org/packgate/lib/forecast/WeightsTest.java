package org.packgate.lib.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class WeightsTest {
  @Test
  void resamplesInProportionEvenWhenEveryLikelihoodUnderflows() {
    Weights weights = new Weights(4);
    weights.weigh(new double[] {-1e6 + Math.log(3), -1e9, -1e6, -1e9});
    assertThat(weights.effectiveShare())
        .isCloseTo(1 / (0.75 * 0.75 + 0.25 * 0.25) / 4, within(1e-9));
    assertThat(weights.resample(new Random(1))).containsExactly(0, 0, 0, 2);
    assertThat(weights.effectiveShare()).isEqualTo(1);
  }

  @Test
  void movesKeepTheParticlesFromCollapsingOnVeryQuietReadings() {
    History history = Fades.until(0.8, 930, 0);
    ParticleFilter filter =
        new ParticleFilter(
            new Steps(history), Family.broad(history, 0.8, Double.NaN), 1000, new Random(1));
    assertThat(filter.particles().stream().map(particle -> particle.guess).distinct().count())
        .isGreaterThan(300);
  }
}
