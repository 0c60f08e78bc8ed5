package org.packgate.tests.product;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.packgate.lib.mqtt.BrokerAddress;
import org.packgate.lib.mqtt.Connection;
import org.packgate.lib.mqtt.Credentials;
import org.packgate.lib.mqtt.LinkSettings;
import org.packgate.lib.mqtt.Meter;
import org.packgate.lib.testing.Certificates;

class TlsIT extends WithProduct {
  private Certificates fleet;

  @BeforeEach
  void makeAuthority() {
    fleet = new Certificates(product.folder, "fleet");
  }

  private void uplink(String broker, String... lines) throws IOException {
    product.configure(
        "uplink.mqtt",
        Stream.concat(Stream.of("broker = " + broker), Stream.of(lines)).toArray(String[]::new));
  }

  private String awaitStatus(String text) {
    return product.until(status -> status.toString().contains(text)).toString();
  }

  private Product.Result fleetStatus(String broker, Object... options) throws Exception {
    return product.run(
        Stream.concat(
                Stream.of("fleet", "status", "--wait", "0.5", "--broker", broker),
                Stream.of(options).map(Object::toString))
            .toArray(String[]::new));
  }

  @Test
  void theGatewaySaysWhichCredentialIsWrongAndShowsNoSecret() throws Exception {
    Mosquitto broker =
        new Mosquitto(
            product,
            new Mosquitto.Setup()
                .tls(fleet.broker())
                .clientCertificates(fleet.authority())
                .user("car", "right-s3cret")
                .user("watcher", "s3cret")
                .accessRules(product.tree.resolve("config/mosquitto/acl")));
    Certificates.Issued car = fleet.client("car");
    Certificates other = new Certificates(product.folder, "other");
    Path password = Files.writeString(product.folder.resolve("password"), "wrong-s3cret\n");
    String trust = "ca.file = " + fleet.authority();
    configureDrive(10, 0);
    uplink(broker.url(), "username = car", "password.file = " + password);
    product.startGateway();
    StringBuilder shown = new StringBuilder(awaitStatus("refuses the login"));
    Files.writeString(password, "right-s3cret\n");
    shown.append(awaitStatus("connected=true"));
    uplink(broker.tlsUrl(), "ca.file = " + other.authority());
    shown.append(awaitStatus("not from a trusted authority"));
    uplink(broker.tlsUrl(), trust);
    shown.append(awaitStatus("asks for a client certificate"));
    uplink(
        broker.tlsUrl(),
        trust,
        "certificate.file = " + other.client("car").certificate(),
        "key.file = " + other.client("car").key());
    shown.append(awaitStatus("the client certificate for CN=car"));
    uplink(
        broker.tlsUrl(),
        trust,
        "certificate.file = " + car.certificate(),
        "key.file = " + car.key());
    shown.append(awaitStatus("connected=true"));

    Files.writeString(password, "s3cret");
    assertThat(
            fleetStatus(broker.url(), "--username", "watcher", "--password-file", password).out())
        .containsPattern("\ncar +online +none ");
    shown
        .append(Files.readString(product.folder.resolve("gateway.err")))
        .append(Files.readString(product.folder.resolve("gateway.out")));
    assertThat(shown).doesNotContain("s3cret", Files.readAllLines(car.key()).get(2));
  }

  @Test
  void aReconnectionSparesTheCertificates() throws Exception {
    Mosquitto broker =
        new Mosquitto(
            product,
            new Mosquitto.Setup().tls(fleet.broker()).clientCertificates(fleet.authority()));
    Certificates.Issued car = fleet.client("car");
    LinkSettings link =
        new LinkSettings(
            BrokerAddress.parse(broker.tlsUrl()),
            "car",
            new Credentials("", "", null, fleet.authority(), car.certificate(), car.key()),
            60,
            Duration.ofSeconds(30));
    List<Long> costs = new ArrayList<>();
    for (int i = 0; i < 5; i++) {
      Meter meter = new Meter();
      Semaphore answered = new Semaphore(0);
      try (Connection connection = new Connection(link, Socket::new, meter, answered::release)) {
        connection.connect(Connection.Session.CLEAN);
        assertThat(answered.tryAcquire(30, TimeUnit.SECONDS)).isTrue();
        connection.check();
      }
      costs.add(meter.lineBytes());
    }
    assertThat(costs.subList(1, 5)).as("%s", costs).allMatch(cost -> cost < costs.get(0) - 700);
  }

  @Test
  void aCommandThatCannotConnectSaysWhyAndFails() throws Exception {
    Mosquitto broker = new Mosquitto(product, new Mosquitto.Setup().tls(fleet.broker()));
    Product.Result plain =
        product.run("fleet", "watch", "--broker", broker.tlsUrl().replace("ssl:", "tcp:"));
    assertThat(plain.exitCode()).isOne();
    assertThat(plain.err()).contains("start the address with ssl://");
    assertThat(
            fleetStatus(broker.url().replace("tcp:", "ssl:"), "--ca-file", fleet.authority()).err())
        .contains("start the address with tcp://");
    assertThat(fleetStatus(broker.url(), "--password", "s3cret").err())
        .contains("--password-file")
        .doesNotContain("s3cret");
  }
}
