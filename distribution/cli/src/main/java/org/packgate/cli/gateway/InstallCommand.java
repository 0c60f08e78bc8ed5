package org.packgate.cli.gateway;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.packgate.launcher.ControlClient;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Swaps bundles in the running gateway. */
@Command(
    description = "Swaps bundles in the running gateway, all or none, and returns when they run.",
    footer = "  packgate install --data data my-estimator.jar")
public final class InstallCommand implements Callable<Integer> {
  @Mixin DataFolder data;

  @Parameters(
      arity = "1..*",
      paramLabel = "JAR",
      description = "Bundles to add, or to replace those of their name.")
  List<Path> jars;

  @Override
  public Integer call() throws IOException {
    System.out.println(new ControlClient(data.path).install(jars));
    return 0;
  }
}
