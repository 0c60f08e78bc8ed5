package org.packgate.cli.replay;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.packgate.api.pack.CellProfile;
import org.packgate.api.pack.Pack;
import org.packgate.cli.Usage;
import org.packgate.lib.profiles.Profiles;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The options that describe the pack behind a log. */
final class PackOptions {
  @Option(
      names = "--cell",
      required = true,
      paramLabel = "CELL",
      description = "A shipped profile's name, such as generic-nmc, or a profile's path.")
  String cell;

  @Option(
      names = "--capacity",
      paramLabel = "AH",
      description = "One cell's capacity (default: the profile's).")
  @Nullable Double capacity;

  @Option(names = "--series", paramLabel = "N", description = "Cells in series (default: 1).")
  int series = 1;

  @Option(names = "--parallel", paramLabel = "N", description = "Cells in parallel (default: 1).")
  int parallel = 1;

  Pack pack(CommandSpec spec) throws IOException {
    Usage.require(spec, "--capacity", capacity, 0.001, 10_000);
    Usage.require(spec, "--series", series, 1, 1000);
    Usage.require(spec, "--parallel", parallel, 1, 1000);
    CellProfile profile = Profiles.load(cell, Path.of(""));
    return new Pack(
        "replay", capacity == null ? profile : profile.withCapacity(capacity), series, parallel);
  }
}
