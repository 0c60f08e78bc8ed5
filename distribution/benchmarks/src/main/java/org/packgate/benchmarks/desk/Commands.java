package org.packgate.benchmarks.desk;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.packgate.cli.replay.BareReplay;

/** The speed of {@code replay} and {@code fit}. */
final class Commands {
  private static final int ROWS = 1_000_000;
  private static final int ROUNDS = 5;
  private static final Pattern REPLAY_FLAGS = Pattern.compile("replay.*\\) flags=\"([^\"]+)\"");

  private Commands() {}

  static void replay(Bench bench) throws IOException, InterruptedException {
    replay(bench, ROWS);
  }

  static void longLog(Bench bench) throws IOException, InterruptedException {
    Cost usual = replay(bench, ROWS);
    Bench.print("ten times the rows: %s", replay(bench, 10 * ROWS).against(usual));
  }

  private static Cost replay(Bench bench, int rows) throws IOException, InterruptedException {
    Path log = Inputs.log(bench.folder().resolve("log.csv"), rows, 25);
    String words =
        "replay --method fused --out . --cell " + Inputs.CELL + " --capacity " + Inputs.AMP_HOURS;
    List<Cost> bareRuns = new ArrayList<>();
    List<Cost> fusedRuns = new ArrayList<>();
    for (int round = 0; round < ROUNDS; round++) {
      bareRuns.add(bench.measure(bare(bench, log)));
      fusedRuns.add(bench.measure(bench.packgate(words, List.of(log))));
    }
    Cost bare = median(bareRuns);
    Cost fused = median(fusedRuns);
    Bench.print(
        "%d rows with no estimation: %s; %d MB written",
        rows, bare, Files.size(bench.folder().resolve("bare.csv")) >> 20);
    Bench.print(
        "%d rows with fused: %s; %d MB written; %.0f samples a second",
        rows,
        fused,
        Files.size(bench.folder().resolve("log.estimates.csv")) >> 20,
        rows / fused.wallSeconds());
    Bench.print("fused over no estimation: %s", fused.against(bare));
    return fused;
  }

  private static Cost median(List<Cost> runs) {
    return runs.stream()
        .sorted(Comparator.comparingDouble(Cost::wallSeconds))
        .toList()
        .get(ROUNDS / 2);
  }

  /** The yardstick gets the flags that the tree's script gives to {@code replay}. */
  private static ProcessBuilder bare(Bench bench, Path log) throws IOException {
    Matcher flags = REPLAY_FLAGS.matcher(Files.readString(bench.tree().resolve("bin/packgate")));
    List<String> command =
        new ArrayList<>(
            List.of(ProcessHandle.current().info().command().orElseThrow(), "-XX:+UseSerialGC"));
    if (flags.find()) {
      command.addAll(List.of(flags.group(1).split("\\s+", -1)));
    }
    command.addAll(
        List.of(
            "-cp",
            System.getProperty("java.class.path"),
            BareReplay.class.getName(),
            log.toString(),
            "bare.csv"));
    return new ProcessBuilder(command);
  }

  /**
   * A cell's folder has {@code cell.json} and {@code fit/*.bdf.csv.gz}; with none, logs are
   * simulated.
   */
  static void fit(Bench bench, @Nullable Path cell) throws IOException, InterruptedException {
    List<Path> logs = new ArrayList<>();
    Map<String, Object> rating =
        Map.of("capacity_ah", Inputs.AMP_HOURS, "min_v", 2.5, "max_v", 4.2);
    if (cell == null) {
      for (int celsius = 0; celsius < 36; celsius += 2) {
        logs.add(Inputs.log(bench.folder().resolve(celsius + ".csv"), 16_000, celsius));
      }
    } else {
      rating = JSON.std.mapFrom(cell.resolve("cell.json").toFile());
      try (Stream<Path> files = Files.list(cell.resolve("fit"))) {
        files.filter(file -> file.toString().contains(".bdf.csv")).sorted().forEach(logs::add);
      }
    }
    String words =
        "fit --out cell.json --capacity %s --min-voltage %s --max-voltage %s"
            .formatted(rating.get("capacity_ah"), rating.get("min_v"), rating.get("max_v"));
    Bench.print("fit of %d logs: %s", logs.size(), bench.measure(bench.packgate(words, logs)));
  }
}
