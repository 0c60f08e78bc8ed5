package org.packgate.cli.gateway;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The {@code --config} option. */
public final class ConfigFolder {
  @Option(
      names = "--config",
      required = true,
      defaultValue = "${env:PACKGATE_CONFIG}",
      paramLabel = "DIR",
      description = "The folder of .cfg files.")
  public Path path;
}
