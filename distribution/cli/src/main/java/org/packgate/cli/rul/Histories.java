package org.packgate.cli.rul;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.packgate.cli.Packgate;
import org.packgate.cli.TableFlags;
import org.packgate.cli.Usage;
import org.packgate.lib.forecast.History;
import org.packgate.lib.forecast.RecentUse;
import org.packgate.lib.json.JsonText;
import org.packgate.lib.logs.CapacityTable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The histories on the command line, and the capacities that they are measured against. */
final class Histories {
  /** One file's readings. */
  record Loaded(Path file, History history, double cyclesPerDay) {}

  @Option(
      names = "--rated",
      required = true,
      paramLabel = "AH",
      description = "The capacity when new.")
  double rated;

  @Option(
      names = "--eol",
      required = true,
      paramLabel = "AH",
      description = "The capacity at the end of life.")
  double end;

  @Parameters(
      arity = "1..*",
      paramLabel = "HISTORY",
      description = "Tables with the columns cycle and capacity_ah, and day or date if known.")
  List<Path> files;

  @Mixin TableFlags tableFlags;

  private volatile boolean failed;

  /** The end of life as a share of the rating. */
  double endSoh(CommandSpec spec) {
    Usage.require(spec, "--rated", rated, 0.0001, 1e6);
    if (!(end >= 0.05 * rated && end < rated)) {
      throw Usage.wrong(
          spec,
          "--eol is "
              + end
              + ", but must be a capacity in Ah below --rated, such as "
              + JsonText.number(Math.rint(8000 * rated) / 10_000));
    }
    return end / rated;
  }

  /** In their order. A file that cannot be read is reported, and stops no other. */
  Stream<Loaded> load() {
    return files.parallelStream().map(this::read).flatMap(Optional::stream);
  }

  int exitCode() {
    return failed ? 1 : 0;
  }

  static void warn(String message) {
    System.err.println("warning: " + message);
  }

  private Optional<Loaded> read(Path file) {
    try {
      CapacityTable table = new CapacityTable(file, rated, tableFlags.options(), Histories::warn);
      History history =
          History.of(
              table.cycles(),
              Arrays.stream(table.ampHours()).map(capacity -> capacity / rated).toArray());
      return Optional.of(
          new Loaded(file, history, RecentUse.cyclesPerDay(table.cycles(), table.days())));
    } catch (IOException e) {
      System.err.println("packgate: " + Packgate.explain(e));
      failed = true;
      return Optional.empty();
    }
  }
}
