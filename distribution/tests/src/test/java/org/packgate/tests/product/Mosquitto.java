package org.packgate.tests.product;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.packgate.lib.testing.Certificates;

/** The system's Mosquitto on free loopback ports. */
final class Mosquitto {
  /**
   * What the broker asks of its clients. By default: nothing, and it queues ten million messages.
   */
  static final class Setup {
    private final List<String> general = new ArrayList<>();
    private final List<String> secure = new ArrayList<>();
    private final Map<String, String> passwords = new LinkedHashMap<>();
    private boolean persistent;

    /** Opens {@code tlsPort}. */
    Setup tls(Certificates.Issued own) {
      secure.addAll(List.of("certfile " + own.certificate(), "keyfile " + own.key()));
      return this;
    }

    /** On {@code tlsPort}, a client needs a certificate, whose common name is its username. */
    Setup clientCertificates(Path authority) {
      secure.addAll(
          List.of(
              "cafile " + authority, "require_certificate true", "use_identity_as_username true"));
      return this;
    }

    /** With any user, nobody may stay anonymous. */
    Setup user(String name, String password) {
      passwords.put(name, password);
      return this;
    }

    Setup accessRules(Path file) {
      return with("acl_file " + file);
    }

    /** Keeps sessions, their queues and retained messages through {@link Mosquitto#stop}. */
    Setup persistent() {
      persistent = true;
      return this;
    }

    /** Any other line of mosquitto.conf. */
    Setup with(String line) {
      general.add(line);
      return this;
    }
  }

  final int port;
  final int tlsPort;
  private final Product product;
  private final Path folder;
  private Process broker;

  /** Open to all, with {@code mosquitto_sub} listening for {@link #payloads}. */
  Mosquitto(Product product) throws IOException {
    this(product, new Setup().with("log_type all"));
    product.start(
        List.of(
            Programs.find("mosquitto_sub"),
            "-h",
            "127.0.0.1",
            "-p",
            "" + port,
            "-q",
            "1",
            "-v",
            "-t",
            "packgate/#"),
        folder.resolve("heard"),
        folder.resolve("heard.err"));
    awaitLog("SUBACK");
  }

  /** With nobody listening. */
  Mosquitto(Product product, Setup setup) throws IOException {
    this.product = product;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        ServerSocket other = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
      tlsPort = other.getLocalPort();
    }
    folder = Files.createDirectories(product.folder.resolve("mosquitto-" + port));
    // Started by root, it would become a user who cannot read the test's files.
    List<String> lines =
        new ArrayList<>(
            List.of(
                "user " + System.getProperty("user.name"),
                "allow_anonymous " + setup.passwords.isEmpty(),
                "max_queued_messages 10000000",
                "set_tcp_nodelay true"));
    if (setup.persistent) {
      lines.addAll(List.of("persistence true", "persistence_location " + folder + "/"));
    }
    if (!setup.passwords.isEmpty()) {
      lines.add("password_file " + hash(setup.passwords));
    }
    lines.addAll(setup.general);
    lines.add("listener " + port + " 127.0.0.1");
    if (!setup.secure.isEmpty()) {
      lines.add("listener " + tlsPort + " 127.0.0.1");
      lines.addAll(setup.secure);
    }
    Files.write(folder.resolve("mosquitto.conf"), lines);
    start();
  }

  String url() {
    return "tcp://127.0.0.1:" + port;
  }

  String tlsUrl() {
    return "ssl://127.0.0.1:" + tlsPort;
  }

  /** After a stop, on the same ports. */
  void start() throws IOException {
    broker =
        product.start(
            List.of(Programs.find("mosquitto"), "-c", folder.resolve("mosquitto.conf").toString()),
            folder.resolve("out"),
            folder.resolve("log"));
    awaitLog(" running");
  }

  /** Lets it save first. A killed Mosquitto forgets messages that it has acknowledged. */
  void stop() throws InterruptedException {
    broker.destroy();
    broker.waitFor();
  }

  void restart() throws IOException, InterruptedException {
    stop();
    start();
  }

  /** Since the last start. */
  String log() throws IOException {
    return Files.readString(folder.resolve("log"), ISO_8859_1);
  }

  /** The payloads heard on a topic so far. */
  List<String> payloads(String topic) throws IOException {
    String text = new String(Files.readAllBytes(folder.resolve("heard")), UTF_8);
    return text.substring(0, text.lastIndexOf('\n') + 1)
        .lines()
        .filter(line -> line.startsWith(topic + " "))
        .map(line -> line.substring(topic.length() + 1))
        .toList();
  }

  private void awaitLog(String text) {
    await()
        .pollInterval(Duration.ofMillis(10))
        .atMost(Duration.ofSeconds(30))
        .until(() -> log().contains(text) || !broker.isAlive());
    assertThat(folder.resolve("log")).content(ISO_8859_1).contains(text);
  }

  private Path hash(Map<String, String> passwords) throws IOException {
    Path file =
        Files.write(
            folder.resolve("passwords"),
            passwords.entrySet().stream()
                .map(user -> user.getKey() + ":" + user.getValue())
                .toList());
    Process hashing =
        product.start(
            List.of(Programs.find("mosquitto_passwd"), "-U", file.toString()),
            folder.resolve("out"),
            folder.resolve("log"));
    assertThat(hashing.onExit().join().exitValue()).isZero();
    return file;
  }
}
