package org.packgate.cli.dbc;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.packgate.cli.report.CsvLine;
import org.packgate.lib.can.CanLog;
import org.packgate.lib.can.Dbc;
import org.packgate.lib.can.Frame;
import org.packgate.lib.can.IdTable;
import org.packgate.lib.can.Signal;

/** A row of CSV for each chosen signal in each frame of a log. */
final class LogDecoder {
  private static final int MOST_BUSES = 16;

  private record Column(Signal signal, String name) {}

  private final IdTable<List<Column>> columns;
  private final @Nullable String bus;
  private final Consumer<String> warnings;
  private final Set<String> buses = new TreeSet<>();
  private final Set<String> decodedBuses = new TreeSet<>();

  LogDecoder(List<Dbc.Entry> chosen, @Nullable String bus, Consumer<String> warnings) {
    this.bus = bus;
    this.warnings = warnings;
    columns =
        new IdTable<>(
            chosen.stream()
                .collect(
                    Collectors.groupingBy(
                        entry -> entry.message().id(),
                        Collectors.mapping(
                            entry ->
                                new Column(
                                    entry.signal(),
                                    new CsvLine().text(entry.signal().name()).toString()),
                            Collectors.toList()))));
  }

  void write(Path file, Output out) throws IOException {
    try (CanLog log = new CanLog(file, warnings)) {
      out.line("time_s,signal,value");
      Frame frame = new Frame();
      long first = Frame.NO_TIME;
      while (log.next(frame)) {
        first = first == Frame.NO_TIME ? frame.micros() : first;
        note(buses, frame);
        List<Column> known = columns.get(frame.id());
        if (known != null && (bus == null || bus.equalsIgnoreCase(frame.bus()))) {
          note(decodedBuses, frame);
          rows(
              log.hasClock() ? BigDecimal.valueOf(frame.micros() - first, 6).toPlainString() : "",
              known,
              frame,
              out);
        }
      }
      if (log.damagedLines() > 0) {
        warnings.accept(file + ": damaged lines skipped: " + log.damagedLines());
      }
    }
    if (bus != null && buses.stream().noneMatch(bus::equalsIgnoreCase)) {
      throw new IOException(
          file + ": has no bus \"" + bus + "\"; it has " + String.join(", ", buses));
    }
    if (decodedBuses.isEmpty()) {
      warnings.accept(file + ": no frame has the identifier of a chosen signal");
    } else if (decodedBuses.size() > 1) {
      warnings.accept(
          file
              + ": the rows mix buses "
              + String.join(", ", decodedBuses)
              + "; choose one with --bus");
    }
  }

  private static void rows(String time, List<Column> known, Frame frame, Output out)
      throws IOException {
    for (Column column : known) {
      if (column.signal().isIn(frame)) {
        out.line(time + "," + column.name() + "," + column.signal().text(frame));
      }
    }
  }

  private static void note(Set<String> seen, Frame frame) {
    if (seen.size() < MOST_BUSES) {
      seen.add(frame.bus());
    }
  }
}
