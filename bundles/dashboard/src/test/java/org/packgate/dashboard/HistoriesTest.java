package org.packgate.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.packgate.api.estimate.CapacityReading;
import org.packgate.api.estimate.Efficiency;
import org.packgate.api.pack.CountingModel;
import org.packgate.api.pack.Table;
import org.packgate.api.sample.Sample;

class HistoriesTest {
  private static List<Double> column(Map<String, Object> fields, String name) {
    return ((List<?>) fields.get(name)).stream().map(Double.class::cast).toList();
  }

  private static Sample sample(double amps, double interval, double gap, double elapsed) {
    return Sample.at(elapsed).currentAmps(amps).build().timed(interval, gap, elapsed);
  }

  @Test
  void aTraceHoldsItsSpanInAFixedSize() {
    Trace trace = new Trace(600);
    for (int second = 0; second < 10_000; second++) {
      trace.add(sample(second, 1, 0, second), 0.5);
    }
    assertThat(column(trace.fields(), "current_a"))
        .hasSize(300)
        .startsWith(9400.5)
        .endsWith(9998.5);
    assertThat(column(trace.fields(), "voltage_v")).containsOnlyNulls();
  }

  @Test
  void aTraceWeighsByTimeAndBreaksAtAGap() {
    Trace trace = new Trace(7200);
    trace.add(sample(10, 1, 0, 1), 0.5);
    trace.add(sample(2, 3, 0, 4), 0.5);
    trace.add(sample(7, 0, 1000, 1004), 0.5);
    assertThat(column(trace.fields(), "current_a")).containsExactly(4.0, null, 7.0);
    trace.add(sample(1, 0, 9000, 10_004), 0.5);
    assertThat(column(trace.fields(), "current_a")).containsExactly(1.0);
  }

  @Test
  void aWholeLifeStaysSmallEvenAndWholeThroughARestart() {
    HealthHistory history = new HealthHistory();
    for (int cycle = 1; cycle <= 3000; cycle++) {
      history.offer(new CapacityReading(cycle, 100 - cycle / 150.0, 1, cycle, cycle), 100, 0.9);
    }
    assertThat(history.save().bytes()).hasSizeLessThan(1600);
    HealthHistory restored = new HealthHistory();
    restored.restore(history.save());
    restored.offer(new CapacityReading(3000, 80, 1, 3000, 3000), 100, 0.9);
    assertThat(restored.fields()).isEqualTo(history.fields());
    List<Double> cycles = column(restored.fields(), "cycle");
    List<Double> measured = column(restored.fields(), "measured");
    assertThat(cycles).endsWith(3000.0);
    for (int i = 0; i < cycles.size(); i++) {
      assertThat(cycles.get(i) - (i == 0 ? 0 : cycles.get(i - 1))).isBetween(0.0, 100.0);
      assertThat(measured.get(i)).isCloseTo(1 - cycles.get(i) / 15_000, within(1e-3));
    }
    restored.offer(new CapacityReading(1, 100, 1, 0.5, 1), 100, 1);
    assertThat(column(restored.fields(), "cycle")).containsExactly(0.5);
  }

  @Test
  void aCorrectionSharedByAllKeyPointsIsNotLearningAtEach() {
    Table shares =
        new Table(
            new double[] {0.5}, new double[] {0, 10, 25}, new double[][] {{0.99}, {0.97}, {0.99}});
    List<Efficiency.Level> levels = List.of(new Efficiency.Level(1, shares));
    Node lattice =
        new Node(LatticePoints.of(new Efficiency(levels, levels, 0, 3), CountingModel.DEFAULT));
    assertThat(lattice.at("discharge").items())
        .extracting(point -> point.at("learned").isTrue())
        .containsExactly(false, true, false);
  }
}
