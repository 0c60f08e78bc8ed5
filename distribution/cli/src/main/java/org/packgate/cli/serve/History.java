package org.packgate.cli.serve;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.packgate.cli.fleet.Kind;
import org.packgate.cli.fleet.Printable;
import org.packgate.cli.fleet.Report;

/** A vehicle's last records and events. */
final class History {
  static final int MOST_RECORDS = 600;
  static final int MOST_EVENTS = 50;
  private static final int LONGEST_TEXT = 300;
  private static final List<String> KEYS =
      List.of(
          "StateOfCharge.Current",
          "StateOfCharge.Low",
          "StateOfCharge.High",
          "CurrentVoltage",
          "CurrentCurrent",
          "Temperature.Average");

  /** Each has the time, and then a value or NaN for each key. */
  private final Deque<double[]> rows = new ArrayDeque<>();

  private final Deque<Map<String, Object>> events = new ArrayDeque<>();
  private boolean dated;

  void add(Report report) {
    if (report.kind() == Kind.EVENTS) {
      addEvent(report);
    } else if (Double.isFinite(report.seconds())) {
      addRecord(report);
    }
  }

  Map<String, Object> columns() {
    Map<String, Object> columns = new LinkedHashMap<>();
    if (!dated) {
      columns.put("clock", "elapsed");
    }
    columns.put("time", column(0));
    for (int i = 0; i < KEYS.size(); i++) {
      columns.put(KEYS.get(i), column(i + 1));
    }
    return columns;
  }

  /** The newest first. */
  List<Map<String, Object>> events() {
    return List.copyOf(events);
  }

  private void addRecord(Report record) {
    // Two clocks cannot share an axis.
    if (dated != record.isDated() || (!rows.isEmpty() && record.seconds() < rows.getLast()[0])) {
      rows.clear();
    }
    dated = record.isDated();
    rows.addLast(
        DoubleStream.concat(
                DoubleStream.of(record.seconds()),
                KEYS.stream()
                    .mapToDouble(
                        key ->
                            record.fields().get(key) instanceof Number value
                                ? value.doubleValue()
                                : Double.NaN))
            .toArray());
    if (rows.size() > MOST_RECORDS) {
      rows.removeFirst();
    }
  }

  private void addEvent(Report event) {
    Map<String, Object> kept = new LinkedHashMap<>();
    for (String key : List.of("event", "time", "clock", "state", "kind", "severity", "message")) {
      Object value = event.fields().get(key);
      if (value != null) {
        kept.put(
            key, value instanceof Number ? value : Printable.brief(value.toString(), LONGEST_TEXT));
      }
    }
    events.addFirst(kept);
    if (events.size() > MOST_EVENTS) {
      events.removeLast();
    }
  }

  private List<@Nullable Double> column(int index) {
    List<@Nullable Double> values = new ArrayList<>();
    rows.forEach(
        row -> values.add(Double.isFinite(row[index]) ? Double.valueOf(row[index]) : null));
    return values;
  }
}
