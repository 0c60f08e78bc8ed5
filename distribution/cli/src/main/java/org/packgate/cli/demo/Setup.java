package org.packgate.cli.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.PublicKey;
import java.util.Objects;
import org.packgate.lib.durable.DurableFiles;
import org.packgate.lib.profiles.Profiles;
import org.packgate.lib.release.KeyFiles;

/**
 * The demo's configuration folder. The pace changes as a user would change it: by editing files
 * there.
 */
final class Setup {
  static final String ID = "demo";
  static final int AGEING_RATE = 12;

  /**
   * With the long steps of fast time, about 6,000 samples a second. A slower machine just takes
   * longer.
   */
  private static final int FAST_SPEED = 300_000;

  final Path folder;
  private final DemoCommand options;
  private final int brokerPort;

  Setup(DemoCommand options, Path folder, int brokerPort) throws IOException {
    this.options = options;
    this.folder = Files.createDirectory(folder);
    this.brokerPort = brokerPort;
  }

  void write(int dashboardPort, PublicKey trusted, boolean modem) throws IOException {
    Path log = options.log;
    Double size = options.capacity == null && log == null ? Double.valueOf(120) : options.capacity;
    file(
        "pack",
        "id = " + ID,
        "cell = "
            + (Profiles.isShipped(options.cell)
                ? options.cell
                : link("cell", Path.of(options.cell))),
        "series = " + Objects.requireNonNullElse(options.series, log == null ? 96 : 1),
        size == null ? "" : "capacity = " + size);
    file("dashboard", "port = " + dashboardPort);
    Files.writeString(folder.resolve("fleet.pub"), KeyFiles.pem(trusted));
    file("update", "trusted.key = fleet.pub");
    if (modem) {
      file("uplink.gprs", "port = ../modem", "apn = internet", "pin = " + DemoModem.PIN);
    }
    if (log == null) {
      calm();
    } else {
      uplink("");
      file(
          "acquisition.replay",
          "file = " + link("log", log),
          "speed = " + calmSpeed(),
          options.tableFlags.asSettings());
    }
  }

  /** A log has its own days, a speed that was asked for is kept, and a modem could not keep up. */
  boolean mayHurry() {
    return options.log == null && options.speed == null && !options.gprs;
  }

  void calm() throws IOException {
    uplink("");
    file("acquisition.simulator", "speed = " + calmSpeed());
  }

  void hurryUntil(int days) throws IOException {
    // Each record costs a sync of the disk.
    uplink("driving.seconds = 600\ncharging.seconds = 600\nparked.seconds = 3600");
    file(
        "acquisition.simulator",
        "speed = " + FAST_SPEED,
        "days = " + days,
        "step = 10",
        "parked.step = 120",
        "ageing.rate = " + AGEING_RATE);
  }

  private double calmSpeed() {
    // The modem could not keep up with sixty records a second.
    return Objects.requireNonNullElse(options.speed, options.gprs ? 3.0 : 60.0);
  }

  private void uplink(String rates) throws IOException {
    file(
        "uplink.mqtt",
        "broker = tcp://" + LoopbackBroker.HOST + ":" + brokerPort,
        options.gprs ? "route = modem" : "",
        rates);
  }

  /** A link with a plain name, so that no character of a user's path needs quoting. */
  private String link(String name, Path target) throws IOException {
    Files.createSymbolicLink(folder.resolve(name), target.toAbsolutePath());
    return name;
  }

  private void file(String pid, String... lines) throws IOException {
    DurableFiles.replace(
        folder.resolve("packgate." + pid + ".cfg"),
        (String.join("\n", lines) + "\n").getBytes(UTF_8));
  }
}
