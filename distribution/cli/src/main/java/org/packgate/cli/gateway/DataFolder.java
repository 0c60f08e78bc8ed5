package org.packgate.cli.gateway;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The {@code --data} option. */
final class DataFolder {
  @Option(
      names = "--data",
      required = true,
      defaultValue = "${env:PACKGATE_DATA}",
      paramLabel = "DIR",
      description = "The folder that the gateway stores everything in.")
  Path path;
}
