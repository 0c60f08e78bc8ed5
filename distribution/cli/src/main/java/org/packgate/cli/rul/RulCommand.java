package org.packgate.cli.rul;

import picocli.CommandLine.Command;

/** The commands for remaining useful life. */
@Command(
    description = "Forecasts remaining useful life from histories of capacity.",
    subcommands = {LearnCommand.class, PredictCommand.class, EvaluateCommand.class},
    footer = "  packgate rul predict --rated 1.1 --eol 0.88 cell-7.csv")
public final class RulCommand {}
