package org.packgate.benchmarks.gateway;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.packgate.benchmarks.Ports;

/** Mosquitto on loopback, with a plain port and one for TLS. */
final class Broker implements AutoCloseable {
  private final int plainPort = Ports.free();
  private final int tlsPort = Ports.free();
  private final Path certificate;
  private final Child process;

  Broker(Path folder) throws IOException, InterruptedException {
    certificate = folder.resolve("broker.pem");
    Path key = folder.resolve("broker.key");
    Path log = folder.resolve("broker.log");
    Child.run(
        log,
        "openssl",
        "req",
        "-x509",
        "-newkey",
        "rsa:2048",
        "-nodes",
        "-subj",
        "/CN=broker",
        "-addext",
        "subjectAltName=IP:127.0.0.1",
        "-keyout",
        key.toString(),
        "-out",
        certificate.toString());
    Path settings =
        Files.write(
            folder.resolve("broker.conf"),
            List.of(
                "user " + System.getProperty("user.name"),
                "allow_anonymous true",
                "listener " + plainPort + " 127.0.0.1",
                "listener " + tlsPort + " 127.0.0.1",
                "certfile " + certificate,
                "keyfile " + key));
    process = new Child(log, "mosquitto", "-c", settings.toString());
    process.await(() -> Files.readString(log).contains(" running"));
  }

  /** The uplink's keys for the plain port. */
  String plain() {
    return "broker = tcp://127.0.0.1:" + plainPort + "\n";
  }

  String tls() {
    return "broker = ssl://127.0.0.1:" + tlsPort + "\nca.file = " + certificate + "\n";
  }

  @Override
  public void close() {
    process.close();
  }
}
