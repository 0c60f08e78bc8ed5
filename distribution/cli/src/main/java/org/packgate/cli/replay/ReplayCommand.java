package org.packgate.cli.replay;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.pack.Pack;
import org.packgate.api.replay.Replayer;
import org.packgate.cli.TableFlags;
import org.packgate.cli.Usage;
import org.packgate.cli.report.TextTable;
import org.packgate.launcher.Desk;
import org.packgate.launcher.Home;
import org.packgate.lib.text.Spelling;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Runs logs through the vehicle's own bundles. */
@Command(
    description =
        "Runs each log from fresh state through the gateway's stages, and writes the estimates.",
    footer = {
      "  packgate replay --cell generic-nca --capacity 2.9 --out results drive.csv",
      "  packgate replay --cell my-cell.json --method all --truth drive.truth.csv \\",
      "      --report drive.html --out results drive.csv"
    })
public final class ReplayCommand implements Callable<Integer> {
  /** How well a start given on the command line is taken to be known. */
  private static final double START_SIGMA = 0.005;

  private static final int MOST_PLOTTED_LOGS = 30;

  @Spec CommandSpec spec;
  @Mixin PackOptions packOptions;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "The estimation method (default: the gateway's), or all to compare them.")
  @Nullable String method;

  @Option(
      names = "--initial-soc",
      paramLabel = "X",
      description = "The charge at the first row, from 0 to 1 (default: unknown).")
  @Nullable Double initialSoc;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "Gets NAME.estimates.csv for each log.")
  Path out;

  @Option(
      names = "--truth",
      paramLabel = "FILE",
      description =
          "A table of time and true SOC to score against; once for each log. No estimator sees it.")
  List<Path> truths = List.of();

  @Option(names = "--report", paramLabel = "FILE", description = "Writes one HTML page with plots.")
  @Nullable Path report;

  @Mixin SensorFaults faults;
  @Mixin TableFlags tableFlags;

  @Parameters(
      arity = "1..*",
      paramLabel = "LOG",
      description = "Battery Data Format CSV or a cycler's export, plain or gzipped.")
  List<Path> logs;

  @Override
  public Integer call() throws IOException {
    Usage.require(spec, "--initial-soc", initialSoc, 0, 1);
    faults.check(spec);
    if (!truths.isEmpty() && truths.size() != logs.size()) {
      throw Usage.wrong(
          spec,
          "give --truth once for each log, in the same order; there are "
              + truths.size()
              + " for "
              + logs.size());
    }
    Pack pack = packOptions.pack(spec);
    try (Desk desk =
        new Desk(Home.ofThisProcess().bundlesOf(List.of("estimation")), name -> true)) {
      Replayer replayer = desk.service(Replayer.class);
      List<Job> jobs = jobs(methods(replayer));
      Files.createDirectories(out);
      JobRunner runner =
          new JobRunner(
              replayer,
              pack,
              initialSoc == null ? null : ChargeEstimate.around(initialSoc, START_SIGMA),
              faults,
              tableFlags.options());
      List<Job.Outcome> outcomes =
          jobs.parallelStream().map(runner::run).flatMap(Optional::stream).toList();
      if (!outcomes.isEmpty()) {
        Summary summary = new Summary(outcomes);
        System.out.println(TextTable.of(summary.rows(), 2));
        if (report != null) {
          summary.page(pack).write(report);
        }
      }
      return outcomes.size() == jobs.size() ? 0 : 1;
    }
  }

  /** The default comes first. */
  private List<String> methods(Replayer replayer) {
    String chosen = method == null ? replayer.defaultMethod() : method.toLowerCase(Locale.ROOT);
    if (chosen.equals("all")) {
      return Stream.concat(Stream.of(replayer.defaultMethod()), replayer.methods().stream())
          .distinct()
          .toList();
    }
    if (!replayer.methods().contains(chosen)) {
      throw Usage.wrong(
          spec,
          "there is no method \"" + method + "\"; " + Spelling.hint(chosen, replayer.methods()));
    }
    return List.of(chosen);
  }

  private List<Job> jobs(List<String> methods) {
    Map<Path, Job> byTarget = new LinkedHashMap<>();
    for (int i = 0; i < logs.size(); i++) {
      Path log = logs.get(i);
      for (String each : methods) {
        String name =
            String.valueOf(log.getFileName()).replaceFirst("\\..*", "")
                + (each.equals(methods.get(0)) ? "" : "." + each);
        Path target = out.resolve(name + ".estimates.csv");
        Job other =
            byTarget.put(
                target,
                new Job(
                    log,
                    truths.isEmpty() ? null : truths.get(i),
                    each,
                    target,
                    report != null && i < MOST_PLOTTED_LOGS));
        if (other != null) {
          throw Usage.wrong(
              spec,
              other.log()
                  + " and "
                  + log
                  + " would both be written to "
                  + target
                  + "; rename one, or replay them apart");
        }
      }
    }
    return List.copyOf(byTarget.values());
  }
}
