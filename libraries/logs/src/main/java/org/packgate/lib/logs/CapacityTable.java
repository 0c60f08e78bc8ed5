package org.packgate.lib.logs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** A table of capacity by cycle, and by day if it has one, in the file's own order. */
public final class CapacityTable {
  public static final int MOST_ROWS = 200_000;

  private static final double LAST_CYCLE = 1e8;

  /** No cell holds this many times its rating. */
  private static final double MOST_OF_RATED = 2;

  private static final List<String> CYCLE_NAMES =
      List.of(
          "cycle",
          "cycles",
          "cycleindex",
          "cyclenumber",
          "cycleno",
          "cyclecount",
          "cyclecount1",
          "efc");
  private static final List<String> CAPACITY_NAMES =
      List.of("capacity", "dischargecapacity", "dischargingcapacity");
  private static final List<String> DAY_NAMES = List.of("day", "days");

  private final DoubleStream.Builder cycleColumn = DoubleStream.builder();
  private final DoubleStream.Builder capacityColumn = DoubleStream.builder();
  private final DoubleStream.Builder dayColumn = DoubleStream.builder();
  private final double[] cycles;
  private final double[] ampHours;
  private final double[] days;

  /** Reads a file. A bad row is told to {@code warnings} and left out. */
  public CapacityTable(Path file, double ratedAmpHours, Consumer<String> warnings)
      throws IOException {
    try (TableReader table = TableReader.open(file, new Header(), warnings)) {
      int taken = readRows(file, table, ratedAmpHours);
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

  private int readRows(Path file, TableReader table, double ratedAmpHours) throws IOException {
    int cycleAt = Header.find(table.header(), CYCLE_NAMES, "");
    int milliAt = Header.find(table.header(), CAPACITY_NAMES, "mah");
    int capacityAt = Header.capacity(table.header());
    int dayAt = Header.find(table.header(), DAY_NAMES, "");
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
      double cycle = table.number(cycleAt);
      double capacity = table.number(capacityAt) / (capacityAt == milliAt ? 1000 : 1);
      if (Double.isNaN(cycle + capacity)) {
        table.reportBadRow(table.whyNoNumber(Double.isNaN(cycle) ? cycleAt : capacityAt));
      } else if (cycle < 0 || cycle > LAST_CYCLE) {
        table.reportBadRow("cycle " + cycle + " is out of range");
      } else if (capacity < 0.01 * ratedAmpHours || capacity > MOST_OF_RATED * ratedAmpHours) {
        table.reportBadRow(
            capacity
                + " Ah cannot be the capacity of something rated "
                + ratedAmpHours
                + " Ah"
                + (capacity > 300 * ratedAmpHours
                    ? "; if it is mAh, name the column capacity_mah"
                    : ""));
      } else {
        cycleColumn.add(cycle);
        capacityColumn.add(capacity);
        dayColumn.add(dayAt < 0 ? Double.NaN : table.number(dayAt));
        taken++;
      }
    }
    return taken;
  }

  private static final class Header implements HeaderRule {
    static int find(List<String> names, List<String> stems, String unit) {
      List<String> keys =
          names.stream()
              .map(name -> name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", ""))
              .toList();
      return stems.stream()
          .mapToInt(stem -> keys.indexOf(stem + unit))
          .filter(index -> index >= 0)
          .findFirst()
          .orElse(-1);
    }

    static int capacity(List<String> names) {
      return Stream.of("ah", "mah", "")
          .mapToInt(unit -> find(names, CAPACITY_NAMES, unit))
          .filter(index -> index >= 0)
          .findFirst()
          .orElse(-1);
    }

    @Override
    public int matches(List<String> names) {
      return (find(names, CYCLE_NAMES, "") < 0 ? 0 : 1) + (capacity(names) < 0 ? 0 : 1);
    }

    @Override
    public Optional<String> objection(List<String> names) {
      return matches(names) == 2
          ? Optional.empty()
          : Optional.of("a history needs the columns \"cycle\" and \"capacity_ah\"");
    }
  }
}
