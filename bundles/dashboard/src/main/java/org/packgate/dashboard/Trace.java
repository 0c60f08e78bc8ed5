package org.packgate.dashboard;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.packgate.api.sample.Sample;

/**
 * The readings of one span of sample time, as means over equal steps. Its size is fixed, however
 * fast samples come.
 */
final class Trace {
  static final int STEPS = 300;
  private static final List<String> COLUMNS =
      List.of("elapsed_s", "voltage_v", "current_a", "temperature_c", "soc");

  private final int spanSeconds;
  private final double stepSeconds;

  /** A ring of steps, each with its last time and then the mean of each reading. */
  private final double[][] steps = new double[STEPS][COLUMNS.size()];

  private final boolean[] afterGap = new boolean[STEPS];
  private final double[] weights = new double[COLUMNS.size()];
  private int newest;
  private int count;

  Trace(int spanSeconds) {
    this.spanSeconds = spanSeconds;
    stepSeconds = (double) spanSeconds / STEPS;
  }

  synchronized void add(Sample sample, double soc) {
    double time = sample.elapsedSeconds();
    if (count == 0 || (long) (time / stepSeconds) != (long) (steps[newest][0] / stepSeconds)) {
      newest = (newest + 1) % STEPS;
      count = Math.min(STEPS, count + 1);
      Arrays.fill(steps[newest], Double.NaN);
      Arrays.fill(weights, 0);
      afterGap[newest] = sample.gapSeconds() > stepSeconds;
    }
    steps[newest][0] = time;
    double weight = Math.max(1e-3, sample.intervalSeconds());
    blend(1, sample.voltageVolts(), weight);
    blend(2, sample.currentAmps(), weight);
    blend(3, sample.temperatureCelsius(), weight);
    blend(4, soc, weight);
  }

  private void blend(int column, double value, double weight) {
    if (!Double.isNaN(value)) {
      double mean = weights[column] == 0 ? value : steps[newest][column];
      weights[column] += weight;
      steps[newest][column] = mean + (value - mean) * weight / weights[column];
    }
  }

  /** Oldest first. A gap is a row with a time and no readings. */
  Map<String, Object> fields() {
    List<double[]> rows = rows();
    Map<String, Object> fields = new LinkedHashMap<>(Map.of("span_s", spanSeconds));
    for (String name : COLUMNS) {
      int column = COLUMNS.indexOf(name);
      fields.put(name, Json.figures(rows.size(), row -> rows.get(row)[column]));
    }
    return fields;
  }

  private synchronized List<double[]> rows() {
    List<double[]> rows = new ArrayList<>();
    for (int back = count - 1; back >= 0; back--) {
      int at = Math.floorMod(newest - back, STEPS);
      if (steps[newest][0] - steps[at][0] <= spanSeconds) {
        if (afterGap[at] && !rows.isEmpty()) {
          double[] gap = new double[COLUMNS.size()];
          Arrays.fill(gap, Double.NaN);
          gap[0] = (rows.get(rows.size() - 1)[0] + steps[at][0]) / 2;
          rows.add(gap);
        }
        rows.add(steps[at].clone());
      }
    }
    return rows;
  }
}
