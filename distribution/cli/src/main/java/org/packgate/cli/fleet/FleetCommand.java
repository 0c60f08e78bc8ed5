package org.packgate.cli.fleet;

import org.packgate.cli.serve.ServeCommand;
import picocli.CommandLine.Command;

/** The commands at the broker's end of the link. */
@Command(
    description = "Works with the vehicles on a broker.",
    subcommands = {
      WatchCommand.class,
      FleetStatusCommand.class,
      ServeCommand.class,
      UpdateCommand.class,
      ConfigureCommand.class,
      RollbackCommand.class
    },
    footer = "  packgate fleet status --broker tcp://localhost:1883")
public final class FleetCommand {}
