package org.packgate.lib.logs;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.packgate.api.sample.Readings;
import org.packgate.api.sample.Sample;

/**
 * Streams the samples of a log: Battery Data Format, or a cycler's or logger's export. A bad row is
 * reported and reading goes on: it gives a sample without the bad reading, or none if its time
 * cannot be read.
 */
public final class LogReader implements Closeable {
  private static final Set<String> NO_READING =
      Set.of("nan", "na", "n/a", "#n/a", "null", "none", "-");

  private final TableReader table;
  private final RowClock clock;
  private final LogColumns columns;
  private final CurrentSign sign;
  private final List<String> conclusions;
  private final double[] probeCelsius;
  private final double[] cellVolts;

  /** Temperature columns that have held only zeros, as an input without a probe does. */
  private final BitSet unwired = new BitSet();

  private @Nullable Sample first;
  private @Nullable String problem;
  private boolean cellTemperatureSeen;
  private double lastSeconds = Double.NEGATIVE_INFINITY;
  private boolean backwardsReported;

  private LogReader(Layout layout) throws IOException {
    table = layout.table();
    clock = new RowClock(layout);
    columns = LogColumns.of(layout);
    sign = new CurrentSign(layout, columns.current(), columns.voltage());
    probeCelsius = new double[columns.probes().size()];
    cellVolts = new double[columns.cells().size()];
    if (!layout.isBdf()) {
      layout.conclude(
          "time " + clock.column().quoted() + " (" + clock.form() + ")" + columns.describe());
      findUnwired(layout);
    }
    conclusions = layout.conclusions();
  }

  private void findUnwired(Layout layout) {
    List<Column> zeros =
        columns.temperatures().stream()
            .filter(
                column ->
                    column.rank() != Column.NAMED
                        && layout.typical(column) == 0
                        && layout.headNumbers(column).allMatch(value -> value == 0))
            .toList();
    zeros.forEach(column -> unwired.set(column.index()));
    if (!zeros.isEmpty()) {
      layout.conclude(
          "the zeros of "
              + zeros.stream().map(Column::quoted).collect(Collectors.joining(", "))
              + " are taken as no reading; if they are real, name the column with --column temperature=NAME");
    }
  }

  /** Opens a log of which the user has said nothing. */
  public static LogReader open(Path file, Consumer<String> warnings) throws IOException {
    return open(file, TableOptions.NONE, warnings);
  }

  /**
   * Opens a log, plain or gzipped.
   *
   * @param warnings takes each problem as {@code file:line: cause}
   * @throws IOException naming the file and the cause, if it has no usable header or no rows, or is
   *     ambiguous
   */
  public static LogReader open(Path file, TableOptions options, Consumer<String> warnings)
      throws IOException {
    HeaderRule rule = new RoleHeader(options, List.of(Role.TIME, Role.VOLTAGE, Role.CURRENT));
    return Layout.open(
        file,
        rule,
        options,
        warnings,
        layout -> {
          LogReader log = new LogReader(layout);
          log.first = log.next();
          if (log.first == null) {
            throw new IOException(
                file
                    + (log.badRows() == 0
                        ? ": has a header but no rows"
                        : ": no row has a number of seconds, h:mm:ss or a date as its "
                            + log.clock.column().quoted()));
          }
          return log;
        });
  }

  /** How the file was read, as {@code file: conclusion}. Battery Data Format needs none. */
  public List<String> conclusions() {
    return conclusions;
  }

  /** The next sample, or null at the end. */
  public @Nullable Sample next() throws IOException {
    Sample sample = first;
    first = null;
    while (sample == null && table.next()) {
      double seconds = clock.seconds(table);
      if (Double.isNaN(seconds)) {
        table.reportBadRow(clock.whyNoTime(table) + "; the row is skipped");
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
        .voltageVolts(required(columns.voltage()))
        .currentAmps(sign.amps(required(columns.current()), table))
        .unixSeconds(clock.unixSeconds(table))
        .bmsSoc(optional(columns.soc()));
    for (int i = 0; i < cellVolts.length; i++) {
      cellVolts[i] = optional(columns.cells().get(i));
    }
    sample.cellVolts(Readings.of(cellVolts));
    addTemperatures(sample);
    if (problem != null) {
      table.reportBadRow(problem);
    }
    return sample.build();
  }

  private void addTemperatures(Sample.Builder sample) {
    double surfaceCelsius = celsius(columns.surface());
    for (int i = 0; i < probeCelsius.length; i++) {
      probeCelsius[i] = celsius(columns.probes().get(i));
    }
    Readings readings = Readings.of(probeCelsius);
    double ambientCelsius = celsius(columns.ambient());
    // One dropped reading must not make the cell jump to the air's temperature.
    cellTemperatureSeen |= !Double.isNaN(surfaceCelsius) || !Double.isNaN(readings.mean());
    sample
        .cellCelsius(readings)
        .temperatureCelsius(cellTemperatureSeen ? surfaceCelsius : ambientCelsius);
  }

  private double celsius(@Nullable Column column) {
    double value = optional(column);
    if (column != null && unwired.get(column.index()) && !Double.isNaN(value)) {
      if (table.number(column.index()) == 0) {
        return Double.NaN;
      }
      unwired.clear(column.index());
    }
    return value;
  }

  private double required(Column column) {
    double value = column.read(table);
    if (Double.isNaN(value)) {
      noteProblem(column.index());
    }
    return value;
  }

  private double optional(@Nullable Column column) {
    if (column == null || table.isEmpty(column.index())) {
      return Double.NaN;
    }
    double value = column.read(table);
    if (Double.isNaN(value)
        && !NO_READING.contains(table.text(column.index()).toLowerCase(Locale.ROOT))) {
      noteProblem(column.index());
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
