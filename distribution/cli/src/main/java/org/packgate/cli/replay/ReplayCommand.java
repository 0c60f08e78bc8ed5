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
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.pack.Pack;
import org.packgate.api.replay.Replayer;
import org.packgate.api.sample.Sample;
import org.packgate.cli.Packgate;
import org.packgate.cli.Usage;
import org.packgate.launcher.Desk;
import org.packgate.launcher.Home;
import org.packgate.lib.logs.LogReader;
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
    footer = "  packgate replay --cell generic-nca --capacity 2.9 --out results drive.csv")
public final class ReplayCommand implements Callable<Integer> {
  /** How well a start given on the command line is taken to be known. */
  private static final double START_SIGMA = 0.005;

  @Spec CommandSpec spec;
  @Mixin PackOptions packOptions;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "The estimation method (default: the gateway's).")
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

  @Parameters(
      arity = "1..*",
      paramLabel = "LOG",
      description = "Battery Data Format CSV, plain or gzipped.")
  List<Path> logs;

  @Override
  public Integer call() throws IOException {
    Usage.require(spec, "--initial-soc", initialSoc, 0, 1);
    Map<Path, Path> targets = targets();
    Pack pack = packOptions.pack(spec);
    try (Desk desk =
        new Desk(Home.ofThisProcess().bundlesOf(List.of("estimation")), name -> true)) {
      Replayer replayer = desk.service(Replayer.class);
      String chosen = method == null ? replayer.defaultMethod() : method.toLowerCase(Locale.ROOT);
      if (!replayer.methods().contains(chosen)) {
        throw Usage.wrong(
            spec,
            "there is no method \"" + method + "\"; " + Spelling.hint(chosen, replayer.methods()));
      }
      Files.createDirectories(out);
      List<Optional<String>> results =
          List.copyOf(targets.entrySet()).parallelStream()
              .map(target -> replay(replayer, pack, chosen, target.getValue(), target.getKey()))
              .toList();
      results.forEach(result -> result.ifPresent(System.out::println));
      return results.stream().allMatch(Optional::isPresent) ? 0 : 1;
    }
  }

  private Map<Path, Path> targets() {
    Map<Path, Path> logByTarget = new LinkedHashMap<>();
    for (Path log : logs) {
      Path target =
          out.resolve(
              String.valueOf(log.getFileName()).replaceFirst("\\..*", "") + ".estimates.csv");
      Path other = logByTarget.put(target, log);
      if (other != null) {
        throw Usage.wrong(
            spec,
            other
                + " and "
                + log
                + " would both be written to "
                + target
                + "; rename one, or replay them apart");
      }
    }
    return logByTarget;
  }

  /** A line for the user, or nothing if the log failed. One bad log stops no other. */
  private Optional<String> replay(
      Replayer replayer, Pack pack, String chosen, Path log, Path target) {
    ChargeEstimate start =
        initialSoc == null ? null : ChargeEstimate.around(initialSoc, START_SIGMA);
    try (LogReader reader =
            LogReader.open(log, warning -> System.err.println("warning: " + warning));
        Replayer.Run run =
            replayer.open(
                pack,
                chosen,
                start,
                warning -> System.err.println("warning: " + log + ": " + warning));
        EstimatesFile estimates = new EstimatesFile(target)) {
      Progress progress = new Progress(log.toString(), System::nanoTime, System.err::println);
      DoubleSupplier fraction = reader::progress;
      long rows = 0;
      for (Sample sample = reader.next(); sample != null; sample = reader.next()) {
        estimates.add(run.accept(sample), run);
        progress.reached(++rows, fraction);
      }
      estimates.finish();
      ChargeEstimate end = run.latest(ChargeEstimate.class);
      return Optional.of(
          target
              + ": "
              + rows
              + " rows, ending at "
              + (end == null
                  ? "an unknown charge"
                  : String.format(Locale.ROOT, "%.1f %%", 100 * end.soc())));
    } catch (IOException e) {
      System.err.println("packgate: " + Packgate.explain(e));
    } catch (IllegalStateException e) {
      System.err.println("packgate: " + log + ": " + e.getMessage());
    }
    return Optional.empty();
  }
}
