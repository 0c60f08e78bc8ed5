package org.packgate.lib.fitting.counting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.packgate.api.pack.Table;

class SegmentFitTest {
  /** Dongre's Table 1: each segment's upper voltage, m0 and m1. The first starts at 2.714 V. */
  private static final double[][] TABLE_ONE = {
    {3.0, 13.74, 37.62}, {3.18, 40.63, 118.4}, {3.24, 89.25, 272.8}, {3.45, 185.7, 588.1},
    {3.631, 137.9, 421.5}, {3.81, 96.62, 272.5}, {3.946, 32.12, 26.62}, {4.182, 1.633, -93.17}
  };

  private static double printedSoc(double volts) {
    double[] segment =
        Arrays.stream(TABLE_ONE).filter(row -> volts <= row[0]).findFirst().orElseThrow();
    return (segment[1] * volts - segment[2]) / 100;
  }

  @Test
  void followsDongreTableOneButJoinsItsSteps() {
    assertThat(printedSoc(3.24) - printedSoc(3.240001))
        .as("the printed step down")
        .isCloseTo(0.028, within(0.001));
    double[] volts = IntStream.range(0, 294).mapToDouble(i -> 2.714 + 0.005 * i).toArray();
    SegmentFit.Segments fitted =
        new SegmentFit(volts, Arrays.stream(volts).map(SegmentFitTest::printedSoc).toArray()).fit();

    assertThat(fitted.socByVolts().ys()).hasSize(9).isSorted().doesNotHaveDuplicates();
    assertThat(
            Arrays.stream(volts)
                .map(v -> Math.abs(fitted.socByVolts().at(v) - printedSoc(v)))
                .average()
                .orElseThrow())
        .isLessThan(0.002);
    assertThat(fitted.socByVolts().at(3.49)).as("Table 3 has 0.5").isCloseTo(0.598, within(0.006));
    assertThat(fitted.rSquared()).hasSize(8);
  }

  @Test
  void findsTheBreakpointsOfACurveThatHasEightSegments() {
    double[] socs = {0, 0.03, 0.1, 0.3, 0.55, 0.6, 0.85, 0.97, 1};
    double[] volts = {2.5, 3, 3.2, 3.27, 3.29, 3.32, 3.33, 3.36, 3.55};
    SegmentFit.Segments fitted =
        SegmentFit.of(new Table(socs, new double[] {25}, new double[][] {volts}));
    assertThat(fitted.socByVolts().xs()).containsExactly(volts, within(1e-6));
    assertThat(fitted.socByVolts().ys()).containsExactly(socs, within(1e-4));
    assertThat(fitted.rSquared()).allMatch(fit -> fit > 0.9999);
  }
}
