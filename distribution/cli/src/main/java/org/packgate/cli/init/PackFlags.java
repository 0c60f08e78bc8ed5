package org.packgate.cli.init;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The pack. */
final class PackFlags {
  @Option(names = "--id", paramLabel = "NAME", description = "The vehicle's name, such as van-01.")
  @Nullable String id;

  @Option(
      names = "--cell",
      paramLabel = "CELL",
      description = "generic-nmc, generic-nca, generic-lfp, nimh-27ah or a profile's path.")
  @Nullable String cell;

  @Option(
      names = "--capacity",
      paramLabel = "AH",
      description = "One cell's capacity when new, in Ah; the profile's if left out.")
  @Nullable String capacity;

  @Option(names = "--series", paramLabel = "N", description = "Cells in series.")
  @Nullable String series;

  @Option(names = "--parallel", paramLabel = "N", description = "Cells in parallel.")
  @Nullable String parallel;

  void addTo(Draft draft, Questions ask, @Nullable Vehicle vehicle) throws IOException {
    Example pack = draft.add("pack").with("id", ask.need("--id", id, null));
    String profile = ask.need("--cell", cell, vehicle == null ? null : "generic-nmc");
    pack.with(
        "cell",
        Files.isRegularFile(Path.of(profile)) ? Path.of(profile).toAbsolutePath() : profile);
    String ampereHours =
        ask.offer("--capacity", capacity, vehicle == null ? null : vehicle.capacity());
    String inSeries = ask.need("--series", series, vehicle == null ? "1" : vehicle.series());
    pack.with("capacity", ampereHours)
        .with("series", inSeries)
        .with(
            "parallel",
            ask.need("--parallel", parallel, vehicle == null ? "1" : vehicle.parallel()));
    if (vehicle != null && (capacity == null || series == null || parallel == null)) {
      draft.remind(
          "The preset's figures are those of the "
              + vehicle.pack()
              + " pack. For another, correct capacity, series and parallel in "
              + pack.name()
              + ".");
    }
    if (ampereHours == null && profile.startsWith("generic-")) {
      draft.remind("Set capacity in " + pack.name() + ": the profile's is that of a small cell.");
    }
    if (series == null && inSeries.equals("1")) {
      draft.remind("Set series in " + pack.name() + ", unless this is a single cell.");
    }
  }
}
