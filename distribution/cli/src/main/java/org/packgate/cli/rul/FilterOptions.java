package org.packgate.cli.rul;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.packgate.cli.Usage;
import org.packgate.lib.forecast.Forecaster;
import org.packgate.lib.forecast.Prior;
import org.packgate.lib.forecast.PriorFile;
import org.packgate.lib.json.JsonText;
import org.packgate.lib.profiles.Profiles;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The options that choose and tune the forecast. */
final class FilterOptions {
  @Option(names = "--prior", paramLabel = "FILE", description = "A fleet prior from 'rul learn'.")
  @Nullable Path prior;

  @Option(
      names = "--published",
      description = "Uses the plain AR model and particle filter of the paper, for comparison.")
  boolean published;

  @Option(
      names = "--rated-cycles",
      paramLabel = "N",
      description = "The maker's cycle life, which helps when there is no prior.")
  @Nullable Double ratedCycles;

  @Option(
      names = "--cell",
      paramLabel = "CELL",
      description = "Takes the rated cycles from this profile.")
  @Nullable String cell;

  @Option(
      names = "--particles",
      paramLabel = "N",
      description = "The number of particles (default: ${DEFAULT-VALUE}).")
  int particles = Forecaster.USUAL_PARTICLES;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seeds the particle filter (default: 1).")
  long seed = 1;

  Forecaster forecaster(CommandSpec spec, double endSoh) throws IOException {
    Usage.require(spec, "--particles", particles, 100, 200_000);
    Usage.require(spec, "--rated-cycles", ratedCycles, 1, 1e6);
    if (published && prior != null) {
      throw Usage.wrong(spec, "--published takes no --prior");
    }
    Prior fleet = prior == null ? null : PriorFile.read(prior);
    if (fleet != null && Math.abs(fleet.endSoh() - endSoh) > 0.002) {
      Histories.warn(
          prior
              + ": was learned for an end of life at "
              + JsonText.number(fleet.endSoh())
              + " of the rating; learn it again for a sound interval");
    }
    double cycles =
        ratedCycles != null
            ? ratedCycles
            : cell == null ? Double.NaN : Profiles.load(cell, Path.of("")).ratedCycles();
    return new Forecaster(endSoh, fleet, cycles, particles, seed);
  }
}
