package org.packgate.cli.gateway;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The {@code --config} option. */
final class ConfigFolder {
  @Option(
      names = "--config",
      required = true,
      paramLabel = "DIR",
      description = "The folder of .cfg files.")
  Path path;
}
