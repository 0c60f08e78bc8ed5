package org.packgate.cli.demo;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.packgate.cli.StopSignal;
import org.packgate.cli.TableFlags;
import org.packgate.cli.Usage;
import org.packgate.launcher.Home;
import org.packgate.launcher.LaunchedGateway;
import org.packgate.launcher.Scratch;
import org.packgate.launcher.StandardErrorLog;
import org.packgate.lib.logs.LogReader;
import org.packgate.lib.modem.ModemPort;
import org.packgate.lib.profiles.Profiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The whole gateway on this machine, with nothing to set up. */
@Command(
    description =
        "Runs the whole gateway with a simulated pack, or a log, and a broker on loopback.",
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
          "Seconds of the pack's time for each real second (default: 60, or 3 with --gprs).")
  @Nullable Double speed;

  @Option(
      names = "--gprs",
      description =
          "Sends through an emulated SIM800L modem: 15 kbit/s, a round trip of 1 s, and a fault about once a minute.")
  boolean gprs;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The dashboard's port. This release has no dashboard, and says so.")
  @Nullable Integer port;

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
    Usage.require(spec, "--broker-port", brokerPort, 0, 65_535);
    Usage.require(spec, "--series", series, 1, 1000);
    Usage.require(spec, "--capacity", capacity, 0.001, 10_000);
    Profiles.load(cell, Path.of(""));
    if (log != null) {
      try (LogReader reader = LogReader.open(log, tableFlags.options(), warning -> {})) {
        reader.conclusions().forEach(TableFlags::note);
      }
    }
    if (port != null) {
      System.err.println(
          "warning: this release has no dashboard, so nothing listens on port " + port);
    }
    System.setProperty(StandardErrorLog.LEVEL_PROPERTY, "WARNING");
    StopSignal stop = StopSignal.listen();
    Path scratch = Files.createTempDirectory("packgate-demo");
    try (LoopbackBroker broker = new LoopbackBroker(brokerPort, scratch.resolve("broker"));
        ModemPort modem = gprs ? DemoModem.plugIn(scratch.resolve("modem")) : null) {
      Path config = configure(Files.createDirectory(scratch.resolve("config")), broker.port());
      if (modem != null) {
        write(config, "uplink.gprs", "port = ../modem", "apn = internet", "pin = " + DemoModem.PIN);
      }
      try (LaunchedGateway gateway =
          new LaunchedGateway(Home.ofThisProcess(), config, scratch.resolve("data"))) {
        System.err.println("The gateway is running. Ctrl-C stops it. In another terminal, try:");
        System.err.println(
            "  mosquitto_sub -h "
                + LoopbackBroker.HOST
                + " -p "
                + broker.port()
                + " -t 'packgate/#' -v");
        System.err.println("  packgate status --data " + scratch.resolve("data"));
        new LiveLine(gateway).showUntil(stop, duration);
      }
    } finally {
      Scratch.delete(scratch);
    }
    return 0;
  }

  private Path configure(Path folder, int boundPort) throws IOException {
    boolean simulated = log == null;
    // The modem could not keep up with sixty records a second.
    double pace = Objects.requireNonNullElse(speed, gprs ? 3.0 : 60.0);
    Double size = capacity == null && simulated ? Double.valueOf(120) : capacity;
    write(
        folder,
        "pack",
        "id = demo",
        "cell = " + (Profiles.isShipped(cell) ? cell : link(folder, "cell", Path.of(cell))),
        "series = " + Objects.requireNonNullElse(series, simulated ? 96 : 1),
        size == null ? "" : "capacity = " + size);
    if (log == null) {
      write(folder, "acquisition.simulator", "speed = " + pace);
    } else {
      write(
          folder,
          "acquisition.replay",
          "file = " + link(folder, "log", log),
          "speed = " + pace,
          tableFlags.asSettings());
    }
    write(
        folder,
        "uplink.mqtt",
        "broker = tcp://" + LoopbackBroker.HOST + ":" + boundPort,
        gprs ? "route = modem" : "");
    return folder;
  }

  /** A link with a plain name, so that no character of a user's path needs quoting. */
  private static String link(Path folder, String name, Path target) throws IOException {
    Files.createSymbolicLink(folder.resolve(name), target.toAbsolutePath());
    return name;
  }

  private static void write(Path folder, String pid, String... lines) throws IOException {
    Files.write(folder.resolve("packgate." + pid + ".cfg"), List.of(lines));
  }
}
