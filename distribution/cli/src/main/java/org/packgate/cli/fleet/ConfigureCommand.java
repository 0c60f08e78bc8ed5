package org.packgate.cli.fleet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Sends files of the configuration. */
@Command(
    name = "configure",
    description =
        "Signs a release of configuration files, sends it, and waits until it is committed.",
    footer =
        "  packgate fleet configure --broker tcp://localhost:1883 --key keys/fleet.key --id van packgate.monitoring.cfg")
final class ConfigureCommand implements Callable<Integer> {
  @Mixin RolloutOptions rollout;
  @Mixin ChangeOptions changes;

  @Parameters(
      paramLabel = "CFG",
      description =
          "A .cfg file, cell profile, prior or other file, which keeps its name; NAME=PATH gives it another.")
  List<String> files = new ArrayList<>();

  @Override
  public Integer call() throws IOException, InterruptedException {
    return rollout.send(changes.draft(files, false, rollout.keyFile), changes.bases);
  }
}
