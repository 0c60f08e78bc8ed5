package org.packgate.prognostics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;
import org.packgate.lib.forecast.History;
import org.packgate.lib.forecast.RecentUse;

/**
 * The capacity readings of a whole life, in a bounded number of rows. When they are full, rows
 * close in cycles are merged, so the log stays even from new to now.
 */
final class CapacityLog {
  static final int MOST_ROWS = 200;

  /** However sure a reading says it is, the next will differ by about this share. */
  private static final double LEAST_SIGMA = 0.005;

  /** One cell's capacity, as a weighted mean of readings. */
  private record Row(double cycle, double ampHours, double day, double weight) {
    Row with(Row other) {
      double share = other.weight / (weight + other.weight);
      return new Row(
          cycle + share * (other.cycle - cycle),
          ampHours + share * (other.ampHours - ampHours),
          day + share * (other.day - day),
          weight + other.weight);
    }
  }

  private final List<Row> rows = new ArrayList<>();

  /** Readings in the same span of this many cycles share a row. */
  private double spanCycles = 0.25;

  void add(double cycle, double ampHours, double sigmaAmpHours, double day) {
    append(
        rows,
        new Row(
            cycle,
            ampHours,
            day,
            1 / (Math.pow(sigmaAmpHours / ampHours, 2) + LEAST_SIGMA * LEAST_SIGMA)));
    while (rows.size() > MOST_ROWS) {
      spanCycles *= 2;
      List<Row> before = new ArrayList<>(rows);
      before.sort(Comparator.comparingDouble(Row::cycle));
      rows.clear();
      before.forEach(row -> append(rows, row));
    }
  }

  private void append(List<Row> to, Row row) {
    int last = to.size() - 1;
    if (last >= 0
        && Math.floor(to.get(last).cycle() / spanCycles) == Math.floor(row.cycle() / spanCycles)) {
      to.set(last, to.get(last).with(row));
    } else {
      to.add(row);
    }
  }

  boolean isEmpty() {
    return rows.isEmpty();
  }

  CapacityLog copy() {
    CapacityLog copy = new CapacityLog();
    copy.rows.addAll(rows);
    copy.spanCycles = spanCycles;
    return copy;
  }

  History history(double ratedAmpHours) {
    return History.of(column(Row::cycle), column(row -> row.ampHours() / ratedAmpHours));
  }

  double cyclesPerDay() {
    return RecentUse.cyclesPerDay(column(Row::cycle), column(Row::day));
  }

  /** As {@code packgate rul} reads it. */
  String csv() {
    return rows.stream()
        .map(
            row ->
                String.format(
                    Locale.ROOT, "%.2f,%.6g,%.2f\n", row.cycle(), row.ampHours(), row.day()))
        .collect(Collectors.joining("", "cycle,capacity_ah,day\n", ""));
  }

  void save(StateWriter out) {
    out.putDouble(spanCycles).putInt(rows.size());
    rows.forEach(
        row ->
            out.putDouble(row.cycle())
                .putDouble(row.ampHours())
                .putDouble(row.day())
                .putDouble(row.weight()));
  }

  void restore(StateReader in) {
    spanCycles = in.getDouble();
    for (int left = in.getInt(); left > 0; left--) {
      rows.add(new Row(in.getDouble(), in.getDouble(), in.getDouble(), in.getDouble()));
    }
  }

  private double[] column(ToDoubleFunction<Row> field) {
    return rows.stream().mapToDouble(field).toArray();
  }
}
