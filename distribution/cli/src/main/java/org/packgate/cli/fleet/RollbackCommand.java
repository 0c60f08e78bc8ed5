package org.packgate.cli.fleet;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.packgate.cli.release.Draft;
import org.packgate.lib.release.Release;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Undoes the last committed release. */
@Command(
    name = "rollback",
    description =
        "Takes vehicles back to the bundles and files that they had before their last release.",
    footer =
        "  packgate fleet rollback --broker tcp://localhost:1883 --key keys/fleet.key --id van")
final class RollbackCommand implements Callable<Integer> {
  @Mixin RolloutOptions rollout;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Draft draft = new Draft();
    draft.flags.add(Release.Flag.PREVIOUS);
    return rollout.send(draft, List.of());
  }
}
