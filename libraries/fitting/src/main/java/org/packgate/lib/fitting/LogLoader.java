package org.packgate.lib.fitting;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.packgate.api.pack.Pack;
import org.packgate.api.sample.Sample;
import org.packgate.lib.logs.LogReader;
import org.packgate.lib.logs.SocColumn;
import org.packgate.lib.logs.TableOptions;
import org.packgate.lib.plausibility.Mismatch;
import org.packgate.lib.plausibility.Plausibility;
import org.packgate.lib.time.Timeline;

/** Reads a pack's logs as one cell's, and refuses those that do not suit the stated pack. */
public final class LogLoader {
  /** Over all logs of a fit, after thinning to a row a second. */
  public static final int MOST_ROWS = 3_000_000;

  /** A mistake of set-up shows through much of a log; a glitch does not. */
  private static final double MISMATCHED_SHARE = 0.1;

  private static final double MOST_C_RATE = 100;

  private static final List<Mismatch> MISMATCHES = List.of(Mismatch.values());

  private final CellRating rating;
  private final int series;
  private final int parallel;
  private final Consumer<String> warnings;
  private int rowsLeft;
  private TableOptions options = TableOptions.NONE;
  private Consumer<String> notes = note -> {};

  public LogLoader(CellRating rating, int series, int parallel, Consumer<String> warnings) {
    this(rating, series, parallel, warnings, MOST_ROWS);
  }

  LogLoader(CellRating rating, int series, int parallel, Consumer<String> warnings, int mostRows) {
    this.rating = rating;
    this.series = series;
    this.parallel = parallel;
    this.warnings = warnings;
    rowsLeft = mostRows;
  }

  /** Reads later logs with these options, and tells {@code notes} how each export was read. */
  public LogLoader reading(TableOptions options, Consumer<String> notes) {
    this.options = options;
    this.notes = notes;
    return this;
  }

  public CellLog lab(Path file) throws IOException {
    return read(file, null).log();
  }

  /**
   * The reference is a table by the log's own time. It may be the log itself, with a column named.
   */
  public RoadLog road(Path file, Path referenceFile, @Nullable String column) throws IOException {
    try (SocColumn reference =
        SocColumn.open(
            referenceFile,
            column,
            referenceFile.equals(file) ? options : options.forCompanion(),
            warnings)) {
      RoadLog road = read(file, reference);
      if (Arrays.stream(road.reference()).noneMatch(Double::isFinite)) {
        throw new IOException(
            referenceFile
                + ": has no state of charge at the times of "
                + file
                + "; both must count seconds from the same start");
      }
      return road;
    }
  }

  private RoadLog read(Path file, @Nullable SocColumn reference) throws IOException {
    Timeline timeline = new Timeline();
    Plausibility plausibility =
        new Plausibility(
            rating.minVolts(), rating.maxVolts(), rating.capacityAmpHours() * parallel, series);
    List<String> problems = List.of();
    RowMerger rows = new RowMerger();
    DoubleStream.Builder socs = DoubleStream.builder();
    long samples = 0;
    long mismatched = 0;
    try (LogReader reader = LogReader.open(file, options, warnings)) {
      reader.conclusions().forEach(notes);
      for (Sample raw = reader.next(); raw != null; raw = reader.next()) {
        Sample sample = timeline.placeRecorded(raw);
        plausibility.accept(sample);
        samples++;
        if (MISMATCHES.stream().anyMatch(plausibility::shows) && mismatched++ % 1000 == 0) {
          problems = plausibility.problems();
        }
        if (add(rows, sample) && reference != null) {
          socs.add(reference.at(sample));
        }
        if (rows.rows() > rowsLeft) {
          throw new IOException(
              file
                  + ": takes the logs past the limit of "
                  + MOST_ROWS
                  + " rows, at one a second; fit fewer or shorter logs");
        }
      }
    }
    if (mismatched > MISMATCHED_SHARE * samples) {
      throw new IOException(file + ": " + String.join("; ", problems));
    }
    rowsLeft -= rows.rows();
    return new RoadLog(checked(file, rows), socs.build().toArray());
  }

  private boolean add(RowMerger rows, Sample sample) {
    double mostAmps = MOST_C_RATE * rating.capacityAmpHours();
    return rows.add(
        sample,
        within(sample.voltageVolts() / series, 0.6 * rating.minVolts(), 1.2 * rating.maxVolts()),
        within(sample.currentAmps() / parallel, -mostAmps, mostAmps),
        Pack.believableCelsius(sample.temperatureCelsius()));
  }

  private static double within(double value, double least, double most) {
    return value >= least && value <= most ? value : Double.NaN;
  }

  private CellLog checked(Path file, RowMerger rows) throws IOException {
    if (rows.rows() < 2) {
      throw new IOException(
          file + ": has fewer than two rows with a voltage and a current that suit the cell");
    }
    if (!rows.hasTemperature()) {
      warnings.accept(
          file
              + ": has no temperature in degC; "
              + Math.round(Pack.ASSUMED_CELSIUS)
              + " degC is assumed");
    }
    CellLog log = rows.build(String.valueOf(file.getFileName()));
    if (fallsAsItCharges(log)) {
      throw new IOException(
          file
              + ": the current's sign is reversed: the voltage falls as charge flows in, but a positive current must charge");
    }
    return log;
  }

  /** A slow curve has no steps of current to tell the sign by. */
  private boolean fallsAsItCharges(CellLog log) {
    double ampHours = 0;
    double throughput = 0;
    for (int row = 1; row < log.rows(); row++) {
      ampHours += log.flowingAmps(row) * log.elapsedSeconds(row) / 3600;
      throughput += Math.abs(log.flowingAmps(row)) * log.elapsedSeconds(row) / 3600;
    }
    double rise = rating.level(log.volts()[log.rows() - 1]) - rating.level(log.volts()[0]);
    return Math.abs(ampHours) > Math.max(0.3 * rating.capacityAmpHours(), 0.9 * throughput)
        && rise * Math.signum(ampHours) < -0.15;
  }
}
