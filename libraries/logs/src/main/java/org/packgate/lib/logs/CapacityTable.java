package org.packgate.lib.logs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** A table of capacity by cycle, and by day if it has one, in the file's own order. */
public final class CapacityTable {
  public static final int MOST_ROWS = 200_000;

  private static final double LAST_CYCLE = 1e8;

  /** No cell holds this many times its rating. */
  private static final double MOST_OF_RATED = 2;

  private final DoubleStream.Builder cycleColumn = DoubleStream.builder();
  private final DoubleStream.Builder capacityColumn = DoubleStream.builder();
  private final DoubleStream.Builder dayColumn = DoubleStream.builder();
  private final double[] cycles;
  private final double[] ampHours;
  private final double[] days;

  /** Reads a file. A bad row is told to {@code warnings} and left out. */
  public CapacityTable(
      Path file, double ratedAmpHours, TableOptions options, Consumer<String> warnings)
      throws IOException {
    Layout layout =
        Layout.open(
            file,
            new RoleHeader(options, List.of(Role.CYCLE, Role.CAPACITY)),
            options,
            warnings,
            opened -> opened);
    try (TableReader table = layout.table()) {
      int taken = readRows(file, layout, ratedAmpHours);
      if (taken == 0 && table.badRows() > 0) {
        throw new IOException(
            file
                + ": has no usable row; check its unit, and that the rated capacity is that of the same cell or pack");
      }
    }
    cycles = cycleColumn.build().toArray();
    ampHours = capacityColumn.build().toArray();
    days = dayColumn.build().toArray();
  }

  public double[] cycles() {
    return cycles.clone();
  }

  public double[] ampHours() {
    return ampHours.clone();
  }

  /** NaN where there is none. */
  public double[] days() {
    return days.clone();
  }

  private int readRows(Path file, Layout layout, double ratedAmpHours) throws IOException {
    TableReader table = layout.table();
    Column cycleAt = layout.required(Role.CYCLE);
    Column capacityAt = layout.required(Role.CAPACITY);
    ToDoubleFunction<TableReader> day = dayReader(layout);
    int taken = 0;
    for (int rows = 1; table.next(); rows++) {
      if (rows > MOST_ROWS) {
        throw new IOException(
            file
                + ":"
                + table.line()
                + ": is past the limit of "
                + MOST_ROWS
                + " rows; a history has a row for each cycle at most");
      }
      double cycle = cycleAt.read(table);
      double capacity = capacityAt.read(table);
      if (Double.isNaN(cycle + capacity)) {
        table.reportBadRow(table.whyNoNumber((Double.isNaN(cycle) ? cycleAt : capacityAt).index()));
      } else if (cycle < 0 || cycle > LAST_CYCLE) {
        table.reportBadRow("cycle " + cycle + " is out of range");
      } else if (capacity < 0.01 * ratedAmpHours || capacity > MOST_OF_RATED * ratedAmpHours) {
        table.reportBadRow(
            capacity
                + " Ah cannot be the capacity of something rated "
                + ratedAmpHours
                + " Ah"
                + (capacity > 300 * ratedAmpHours
                    ? "; if it is mAh, name the column capacity_mah or give --unit capacity=mAh"
                    : ""));
      } else {
        cycleColumn.add(cycle);
        capacityColumn.add(capacity);
        dayColumn.add(day.applyAsDouble(table));
        taken++;
      }
    }
    return taken;
  }

  private static ToDoubleFunction<TableReader> dateReader(Layout layout, Column date)
      throws IOException {
    Column unix = RowClock.asUnix(layout, date).orElse(null);
    return unix != null
        ? unix::read
        : new DateColumn(layout, date, null, MOST_ROWS).requireSureSteps(layout)::seconds;
  }

  /** The day column, or else days since the first row's date. */
  private static ToDoubleFunction<TableReader> dayReader(Layout layout) throws IOException {
    Column day = layout.optional(Role.DAY);
    Column date = day == null ? layout.optional(Role.DATE) : day;
    if (date == null || (day != null && layout.head(day).stream().noneMatch(Times::isDate))) {
      return row -> day == null ? Double.NaN : day.read(row);
    }
    ToDoubleFunction<TableReader> dates =
        Times.isSpreadsheetDay(layout.typical(date))
            ? row -> row.number(date.index()) * Times.DAY_SECONDS
            : dateReader(layout, date);
    double[] origin = {Double.NaN};
    return row -> {
      double seconds = dates.applyAsDouble(row);
      if (Double.isNaN(seconds) && !row.isEmpty(date.index())) {
        row.reportBadRow(date.quoted() + " is not a date; the row has no day");
      }
      origin[0] = Double.isNaN(origin[0]) ? seconds : origin[0];
      return (seconds - origin[0]) / Times.DAY_SECONDS;
    };
  }
}
