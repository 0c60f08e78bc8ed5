package org.packgate.cli.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.DoubleSummaryStatistics;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.packgate.api.sample.Sample;
import picocli.CommandLine;

class SensorFaultsTest {
  private static double[] read(int rows, String... options) {
    UnaryOperator<Sample> sensor =
        CommandLine.populateCommand(new SensorFaults(), options).sensor();
    return IntStream.range(0, rows)
        .mapToDouble(i -> sensor.apply(Sample.at(i).currentAmps(i).build()).currentAmps())
        .toArray();
  }

  @Test
  void zhaosBiasedNoiseLiesBetweenMinusOneAndTwoTenths() {
    double[] amps = read(10_000, "--current-offset=0.05", "--current-noise=0.15");
    DoubleSummaryStatistics errors =
        IntStream.range(0, amps.length).mapToDouble(i -> amps[i] - i).summaryStatistics();
    assertThat(new double[] {errors.getMin(), errors.getAverage(), errors.getMax()})
        .containsExactly(new double[] {-0.1, 0.05, 0.2}, within(0.003));
  }

  @Test
  void slowCoarseSensorHoldsItsRoundedReading() {
    assertThat(read(7, "--read-every=3", "--current-gain=1.1", "--current-step=0.5"))
        .containsExactly(0, 0, 0, 3.5, 3.5, 3.5, 6.5);
  }
}
