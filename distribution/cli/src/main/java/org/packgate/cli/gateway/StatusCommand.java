package org.packgate.cli.gateway;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.packgate.launcher.ControlClient;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Shows what the running gateway says of itself. */
@Command(
    description = "Asks the running gateway how it is.",
    footer = "  packgate status --data data --json")
public final class StatusCommand implements Callable<Integer> {
  @Mixin DataFolder data;

  @Option(names = "--json", description = "Prints one JSON object.")
  boolean json;

  @Override
  public Integer call() throws IOException {
    String status = new ControlClient(data.path).status();
    System.out.println(json ? status : new StatusText(JSON.std.mapFrom(status)).page());
    return 0;
  }
}
