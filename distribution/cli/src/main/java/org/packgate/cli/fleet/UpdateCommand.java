package org.packgate.cli.fleet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Sends bundles, and whatever must change with them. */
@Command(
    name = "update",
    description = "Signs a release of bundles, sends it, and waits until it is committed.",
    footer =
        "  packgate fleet update --broker tcp://localhost:1883 --key keys/fleet.key --id van estimator.jar")
final class UpdateCommand implements Callable<Integer> {
  @Mixin RolloutOptions rollout;
  @Mixin ChangeOptions changes;

  @Parameters(
      paramLabel = "JAR",
      description = "A bundle; or a .cfg or .json file, or NAME=PATH, as for configure.")
  List<String> files = new ArrayList<>();

  @Override
  public Integer call() throws IOException, InterruptedException {
    return rollout.send(changes.draft(files, true, rollout.keyFile), changes.bases);
  }
}
