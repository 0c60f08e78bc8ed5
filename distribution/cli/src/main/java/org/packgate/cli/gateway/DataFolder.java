package org.packgate.cli.gateway;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The {@code --data} option. */
final class DataFolder {
  @Option(
      names = "--data",
      required = true,
      paramLabel = "DIR",
      description = "The folder that the gateway stores everything in.")
  Path path;
}
