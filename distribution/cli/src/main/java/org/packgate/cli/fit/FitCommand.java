package org.packgate.cli.fit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.packgate.api.pack.CellProfile;
import org.packgate.cli.TableFlags;
import org.packgate.cli.Usage;
import org.packgate.lib.durable.DurableFiles;
import org.packgate.lib.fitting.CellLog;
import org.packgate.lib.fitting.CellRating;
import org.packgate.lib.fitting.Fitted;
import org.packgate.lib.fitting.LogLoader;
import org.packgate.lib.fitting.ProfileFit;
import org.packgate.lib.fitting.RoadLog;
import org.packgate.lib.fitting.UnfitLogsException;
import org.packgate.lib.fitting.counting.CountingFit;
import org.packgate.lib.profiles.ProfileReader;
import org.packgate.lib.profiles.ProfileWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Makes a cell profile from logs. */
@Command(
    description =
        "Fits a cell profile to lab logs, or to a vehicle's logs with its own state of charge.",
    sortOptions = false,
    footer = {
      "  packgate fit --capacity 2.9 --min-voltage 2.5 --max-voltage 4.2 \\",
      "    --out cell.json pulses.csv drive.csv"
    })
public final class FitCommand implements Callable<Integer> {
  @Spec CommandSpec spec;
  @Mixin TableFlags tableFlags;

  @Option(
      names = "--capacity",
      required = true,
      paramLabel = "AH",
      description = "One cell's rated capacity.")
  double capacity;

  @Option(
      names = "--min-voltage",
      required = true,
      paramLabel = "V",
      description = "One cell's lower limit.")
  double minVolts;

  @Option(
      names = "--max-voltage",
      required = true,
      paramLabel = "V",
      description = "The voltage to which one cell is charged.")
  double maxVolts;

  @Option(
      names = "--series",
      paramLabel = "N",
      description = "Cells in series in the logs (default: 1).")
  int series = 1;

  @Option(
      names = "--parallel",
      paramLabel = "N",
      description = "Cells in parallel in the logs (default: 1).")
  int parallel = 1;

  @Option(
      names = "--reference-soc",
      paramLabel = "FILE|COLUMN",
      description =
          "The vehicle's own state of charge, as a fraction or in percent: a column of the logs, or a table by time, given once for each log.")
  List<String> references = new ArrayList<>();

  @Option(
      names = "--chemistry",
      paramLabel = "TEXT",
      description = "A label for the profile, such as LFP.")
  String chemistry = "";

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "Gets the profile, as JSON.")
  Path out;

  @Parameters(
      arity = "1..*",
      paramLabel = "LOG",
      description = "Battery Data Format CSV, plain or gzipped.")
  List<Path> logs;

  @Override
  public Integer call() throws IOException {
    checkUsage();
    try {
      Fitted fitted = CountingFit.addTo(fit(new CellRating(capacity, minVolts, maxVolts)));
      write(labelled(fitted.profile()));
      fitted.report().forEach(System.out::println);
      fitted.lacks().forEach(FitCommand::warn);
      System.out.println("Wrote " + out);
      return 0;
    } catch (UnfitLogsException e) {
      throw new IOException(e.getMessage(), e);
    } catch (OutOfMemoryError e) {
      throw new IOException(
          "the fit ran out of memory; fit fewer logs, or set PACKGATE_JAVA_OPTS=-Xmx1g", e);
    }
  }

  private void checkUsage() throws IOException {
    Usage.require(spec, "--capacity", capacity, 0.001, 10_000);
    Usage.require(spec, "--min-voltage", minVolts, 0.1, 100);
    Usage.require(spec, "--max-voltage", maxVolts, 0.1, 100);
    Usage.require(spec, "--series", series, 1, 1000);
    Usage.require(spec, "--parallel", parallel, 1, 1000);
    if (maxVolts <= minVolts) {
      throw Usage.wrong(spec, "--max-voltage must be above --min-voltage");
    }
    boolean oneColumn = references.size() == 1 && !isFile(references.get(0));
    if (!references.isEmpty() && !oneColumn && references.size() != logs.size()) {
      throw Usage.wrong(
          spec,
          "give --reference-soc once for each log, in their order, or name one column that they all have");
    }
    if (Files.isDirectory(out)) {
      throw Usage.wrong(spec, "--out names the folder " + out + ", but must name a file");
    }
    for (Path input : Stream.concat(logs.stream(), references.stream().map(Path::of)).toList()) {
      if (Files.exists(out) && Files.exists(input) && Files.isSameFile(out, input)) {
        throw Usage.wrong(spec, "--out would overwrite " + input);
      }
    }
  }

  private static boolean isFile(String reference) {
    return Files.exists(Path.of(reference)) && !Files.isDirectory(Path.of(reference));
  }

  private Fitted fit(CellRating rating) throws IOException {
    LogLoader loader =
        new LogLoader(rating, series, parallel, FitCommand::warn)
            .reading(tableFlags.options(), TableFlags::note);
    List<CellLog> lab = new ArrayList<>();
    List<RoadLog> road = new ArrayList<>();
    for (int index = 0; index < logs.size(); index++) {
      Path log = logs.get(index);
      if (references.isEmpty()) {
        lab.add(loader.lab(log));
      } else {
        String reference = references.get(index % references.size());
        road.add(
            isFile(reference)
                ? loader.road(log, Path.of(reference), null)
                : loader.road(log, log, reference));
      }
    }
    return road.isEmpty()
        ? new ProfileFit(rating).fromLab(lab)
        : new ProfileFit(rating).fromRoad(road);
  }

  private CellProfile labelled(CellProfile cell) {
    String name = String.valueOf(out.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    String source =
        "Fitted by packgate fit to "
            + logs.get(0).getFileName()
            + (logs.size() > 1 ? " and " + (logs.size() - 1) + " more" : "");
    return new CellProfile(
        name,
        chemistry,
        source,
        cell.capacityAmpHours(),
        cell.minVolts(),
        cell.maxVolts(),
        cell.ocvVolts(),
        cell.resistanceOhms(),
        cell.relaxation(),
        cell.hysteresisVolts(),
        cell.hysteresisSoc(),
        cell.error(),
        cell.counting(),
        cell.ratedCycles());
  }

  private void write(CellProfile cell) throws IOException {
    String text = ProfileWriter.write(cell);
    try {
      ProfileReader.read(text, "the fitted profile");
    } catch (IOException e) {
      throw new IOException(
          "the logs give no usable profile, and nothing was written: " + e.getMessage(), e);
    }
    Path target = out.toAbsolutePath();
    Files.createDirectories(target.resolveSibling(".").normalize());
    DurableFiles.replace(target, text.getBytes(UTF_8));
  }

  private static void warn(String message) {
    System.err.println("warning: " + message);
  }
}
