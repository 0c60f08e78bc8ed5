package org.packgate.benchmarks.gateway;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPairGenerator;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.packgate.benchmarks.Ports;
import org.packgate.launcher.ControlClient;

/**
 * The packaged gateway with every standard feature, a compact uplink, the updater and the
 * dashboard.
 */
final class Gateway {
  private final Path home;
  private final Path folder;
  private final Path config;
  private final Path data;
  private final int dashboardPort = Ports.free();

  /** Takes the keys that differ between runs, for the CAN source and for the uplink. */
  Gateway(Path home, Path folder, String source, String uplink)
      throws IOException, GeneralSecurityException {
    this.home = home;
    this.folder = folder;
    config = Files.createDirectories(folder.resolve("config"));
    data = folder.resolve("data");
    CanLogs.dbc(config.resolve("pack.dbc"));
    byte[] key = KeyPairGenerator.getInstance("Ed25519").generateKeyPair().getPublic().getEncoded();
    Files.write(
        config.resolve("fleet.pub"),
        List.of(
            "-----BEGIN PUBLIC KEY-----",
            Base64.getEncoder().encodeToString(key),
            "-----END PUBLIC KEY-----"));
    configure(
        "pack",
        "id = "
            + folder.getFileName()
            + "\ncell = generic-nmc\ncapacity = "
            + CanLogs.AMP_HOURS
            + "\nseries = "
            + CanLogs.CELLS);
    configure(
        "acquisition.can",
        "dbc = pack.dbc\nvoltage = V\ncurrent = I\ntemperature = T\ncells = Cell_*\n" + source);
    configure("uplink.mqtt", "format = compact\n" + uplink);
    configure("update", "trusted.key = fleet.pub");
    configure("dashboard", "port = " + dashboardPort);
  }

  private void configure(String name, String keys) throws IOException {
    Files.writeString(config.resolve("packgate." + name + ".cfg"), keys + "\n");
  }

  Path data() {
    return data;
  }

  Child start() throws IOException {
    return new Child(
        folder.resolve("log"),
        home.resolve("bin/packgate").toString(),
        "run",
        "--config",
        config.toString(),
        "--data",
        data.toString());
  }

  /** Whether this start has turned a sample into a state of charge. */
  boolean hasEstimate() {
    try {
      Map<String, Object> status = status();
      return status.get("soc") != null
          && status.get("samples") instanceof Number samples
          && samples.longValue() > 0;
    } catch (IOException notListeningYet) {
      return false;
    }
  }

  boolean hasFinished() throws IOException {
    return status().get("source") instanceof Map<?, ?> source
        && "finished".equals(source.get("state"));
  }

  /** Fails unless the gateway did the work that it was measured on. */
  void requireWork(long leastSamples) throws IOException {
    Map<String, Object> status = status();
    if (!(status.get("samples") instanceof Number samples
        && samples.longValue() >= leastSamples
        && List.of().equals(status.get("failures"))
        && status.get("uplink") instanceof Map<?, ?> uplink
        && Boolean.TRUE.equals(uplink.get("connected")))) {
      throw new IOException(folder.getFileName() + " did not do its work: " + status);
    }
  }

  /** Asks for what a browser and Prometheus would. */
  void visitDashboard() throws IOException {
    for (String path :
        List.of("/", "/api/status", "/api/pack", "/api/history?span=600", "/metrics")) {
      try (InputStream in =
          URI.create("http://127.0.0.1:" + dashboardPort + path).toURL().openStream()) {
        in.transferTo(OutputStream.nullOutputStream());
      }
    }
  }

  void install(Path jar) throws IOException {
    new ControlClient(data).install(List.of(jar));
  }

  private Map<String, Object> status() throws IOException {
    return JSON.std.mapFrom(new ControlClient(data).status());
  }
}
