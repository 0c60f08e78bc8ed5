package org.packgate.lib.logs;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.packgate.api.sample.Readings;
import org.packgate.api.sample.Sample;

/**
 * Streams the samples of a Battery Data Format log. A bad row is reported and reading goes on: it
 * gives a sample without the bad reading, or none if its time cannot be read.
 */
public final class LogReader implements Closeable {
  private static final Set<String> NO_READING =
      Set.of("nan", "na", "n/a", "#n/a", "null", "none", "-");

  private final TableReader table;
  private final int time;
  private final int voltage;
  private final int current;
  private final int unixTime;
  private final int surface;
  private final int ambient;
  private final int[] probes;
  private final double[] probeCelsius;
  private @Nullable Sample first;
  private @Nullable String problem;
  private boolean cellTemperatureSeen;
  private double lastSeconds = Double.NEGATIVE_INFINITY;
  private boolean backwardsReported;

  private LogReader(TableReader table) {
    this.table = table;
    Map<Quantity, Integer> columns = columns(table);
    time = columns.getOrDefault(Quantity.TIME, -1);
    voltage = columns.getOrDefault(Quantity.VOLTAGE, -1);
    current = columns.getOrDefault(Quantity.CURRENT, -1);
    unixTime = columns.getOrDefault(Quantity.UNIX_TIME, -1);
    surface = columns.getOrDefault(Quantity.SURFACE, -1);
    ambient = columns.getOrDefault(Quantity.AMBIENT, -1);
    probes =
        Quantity.PROBES.stream()
            .mapToInt(probe -> columns.getOrDefault(probe, -1))
            .filter(column -> column >= 0)
            .toArray();
    probeCelsius = new double[probes.length];
  }

  private static Map<Quantity, Integer> columns(TableReader table) {
    Map<Quantity, Integer> columns = new EnumMap<>(Quantity.class);
    for (int column = 0; column < table.header().size(); column++) {
      Quantity quantity = Quantity.named(table.header().get(column)).orElse(null);
      if (quantity != null && columns.putIfAbsent(quantity, column) != null) {
        table.warn(
            "column " + (column + 1) + " repeats \"" + quantity.label() + "\"; the first is used");
      }
    }
    return columns;
  }

  /**
   * Opens a log, plain or gzipped.
   *
   * @param warnings takes each problem as {@code file:line: cause}
   * @throws IOException naming the file and the cause, if it has no usable header or no rows
   */
  public static LogReader open(Path file, Consumer<String> warnings) throws IOException {
    TableReader table = TableReader.open(file, new LogHeader(), warnings);
    try {
      LogReader log = new LogReader(table);
      log.first = log.next();
      if (log.first == null) {
        throw new IOException(
            file
                + (table.badRows() == 0
                    ? ": has a header but no rows"
                    : ": no row has a number of seconds as its \"" + Quantity.TIME.label() + "\""));
      }
      return log;
    } catch (IOException | RuntimeException e) {
      table.close();
      throw e;
    }
  }

  /** The next sample, or null at the end. */
  public @Nullable Sample next() throws IOException {
    Sample sample = first;
    first = null;
    while (sample == null && table.next()) {
      double seconds = table.number(time);
      if (Double.isNaN(seconds)) {
        table.reportBadRow(table.whyNoNumber(time) + "; the row is skipped");
      } else {
        noteTime(seconds);
        sample = sampleAt(seconds);
      }
    }
    return sample;
  }

  private void noteTime(double seconds) {
    if (seconds < lastSeconds && !backwardsReported) {
      backwardsReported = true;
      table.warn(
          "time runs backwards, from "
              + lastSeconds
              + " to "
              + seconds
              + " s; later cases are not reported");
    }
    lastSeconds = seconds;
  }

  private Sample sampleAt(double seconds) {
    Sample.Builder sample = Sample.at(seconds);
    if (table.width() > table.header().size()) {
      // Two rows run together, or unquoted decimal commas: no field is surely in its column.
      table.reportBadRow(
          "the row has "
              + table.width()
              + " fields and the header "
              + table.header().size()
              + "; its readings are left out");
      return sample.build();
    }
    problem = null;
    sample
        .voltageVolts(required(voltage))
        .currentAmps(required(current))
        .unixSeconds(optional(unixTime));
    addTemperatures(sample);
    if (problem != null) {
      table.reportBadRow(problem);
    }
    return sample.build();
  }

  private void addTemperatures(Sample.Builder sample) {
    double surfaceCelsius = optional(surface);
    for (int i = 0; i < probes.length; i++) {
      probeCelsius[i] = optional(probes[i]);
    }
    Readings readings = Readings.of(probeCelsius);
    double ambientCelsius = optional(ambient);
    // One dropped reading must not make the cell jump to the air's temperature.
    cellTemperatureSeen |= !Double.isNaN(surfaceCelsius) || !Double.isNaN(readings.mean());
    sample
        .cellCelsius(readings)
        .temperatureCelsius(cellTemperatureSeen ? surfaceCelsius : ambientCelsius);
  }

  private double required(int column) {
    double value = table.number(column);
    if (Double.isNaN(value)) {
      noteProblem(column);
    }
    return value;
  }

  private double optional(int column) {
    if (column < 0 || table.isEmpty(column)) {
      return Double.NaN;
    }
    double value = table.number(column);
    if (Double.isNaN(value) && !NO_READING.contains(table.text(column).toLowerCase(Locale.ROOT))) {
      noteProblem(column);
    }
    return value;
  }

  private void noteProblem(int column) {
    problem = (problem == null ? "" : problem + "; ") + table.whyNoNumber(column);
  }

  /** The share of the file that has been read, from 0 to 1. */
  public double progress() {
    return table.progress();
  }

  /** The bad rows so far, reported or not. */
  public long badRows() {
    return table.badRows();
  }

  @Override
  public void close() throws IOException {
    table.close();
  }
}
