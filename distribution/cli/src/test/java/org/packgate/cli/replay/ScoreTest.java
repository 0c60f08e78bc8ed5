package org.packgate.cli.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.sample.Sample;

class ScoreTest {
  @Test
  void weighsErrorsByTime() {
    Score score = new Score();
    score.add(Sample.at(0).build().timed(30, 0, 30), new ChargeEstimate(0.51, 0.49, 0.53), 0.5);
    score.add(Sample.at(0).build().timed(10, 0, 40), new ChargeEstimate(0.45, 0.44, 0.46), 0.5);
    score.add(Sample.at(0).build().timed(10, 0, 50), new ChargeEstimate(0.1, 0.1, 0.1), Double.NaN);
    assertThat(score.figures().toArray())
        .containsExactly(new double[] {2, Math.sqrt(7), 5, 75, 3.5}, within(1e-9));
  }
}
