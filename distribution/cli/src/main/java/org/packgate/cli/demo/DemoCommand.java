package org.packgate.cli.demo;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.packgate.cli.StopSignal;
import org.packgate.cli.TableFlags;
import org.packgate.cli.Usage;
import org.packgate.launcher.Scratch;
import org.packgate.launcher.StandardErrorLog;
import org.packgate.lib.logs.LogReader;
import org.packgate.lib.profiles.Profiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The whole gateway on this machine, with nothing to set up. */
@Command(
    description =
        "Runs the whole gateway with a simulated pack, or a log, a broker and both web pages, on loopback.",
    footer = "  packgate demo --duration 60")
public final class DemoCommand implements Callable<Integer> {
  @Spec CommandSpec spec;
  @Mixin TableFlags tableFlags;

  @Option(
      names = "--log",
      paramLabel = "FILE",
      description = "Plays this log instead of the simulator.")
  @Nullable Path log;

  @Option(
      names = "--cell",
      paramLabel = "CELL",
      defaultValue = "generic-nmc",
      description = "A shipped profile's name, or a profile's path (default: ${DEFAULT-VALUE}).")
  String cell;

  @Option(
      names = "--series",
      paramLabel = "N",
      description = "Cells in series (default: 96, or 1 with --log).")
  @Nullable Integer series;

  @Option(
      names = "--capacity",
      paramLabel = "AH",
      description = "One cell's capacity (default: 120, or the profile's with --log).")
  @Nullable Double capacity;

  @Option(
      names = "--speed",
      paramLabel = "X",
      description =
          "Seconds of the pack's time for each real second, throughout (default: 60 with a spell of fast time, or 3 with --gprs).")
  @Nullable Double speed;

  @Option(
      names = "--gprs",
      description =
          "Sends through an emulated SIM800L modem: 15 kbit/s, a round trip of 1 s, and a fault about once a minute.")
  boolean gprs;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The dashboard's port (default: a free one).")
  int port;

  @Option(
      names = "--fleet-port",
      paramLabel = "N",
      description = "The fleet page's port (default: a free one).")
  int fleetPort;

  @Option(
      names = "--broker-port",
      paramLabel = "N",
      description = "The broker's port (default: a free one).")
  int brokerPort;

  @Option(
      names = "--duration",
      paramLabel = "SECONDS",
      description = "Stops after this long (default: at Ctrl-C, or at the log's end).")
  double duration = Double.POSITIVE_INFINITY;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Usage.require(spec, "--duration", duration, 0, Double.POSITIVE_INFINITY);
    Usage.require(spec, "--speed", speed, 0, 1e6);
    Usage.require(spec, "--port", port, 0, 65_535);
    Usage.require(spec, "--fleet-port", fleetPort, 0, 65_535);
    Usage.require(spec, "--broker-port", brokerPort, 0, 65_535);
    Usage.require(spec, "--series", series, 1, 1000);
    Usage.require(spec, "--capacity", capacity, 0.001, 10_000);
    Profiles.load(cell, Path.of(""));
    if (log != null) {
      try (LogReader reader = LogReader.open(log, tableFlags.options(), warning -> {})) {
        reader.conclusions().forEach(TableFlags::note);
      }
    }
    requireParts();
    System.setProperty(StandardErrorLog.LEVEL_PROPERTY, "WARNING");
    StopSignal stop = StopSignal.listen();
    Path scratch = Files.createTempDirectory("packgate-demo");
    try {
      new Demo(this, scratch).runUntil(stop);
    } finally {
      Scratch.delete(scratch);
    }
    return 0;
  }

  /** Only {@link Demo} may name their classes, or the help would need them too. */
  private static void requireParts() throws IOException {
    if (DemoCommand.class.getResource("/io/moquette/broker/Server.class") == null) {
      throw new IOException(
          "the demo needs the broker in "
              + Path.of(System.getProperty("packgate.home"), "lib", "demo")
              + ", which the vehicle's package leaves out; run it from the packgate .tar.gz archive");
    }
  }
}
