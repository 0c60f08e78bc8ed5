package org.packgate.tests.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.packgate.lib.modem.Conditions;
import org.packgate.lib.modem.Fault;
import org.packgate.lib.modem.ModemPort;
import org.packgate.lib.testing.Certificates;

/** TLS MQTT to Mosquitto through an emulated modem, at 15 kbit/s with a round trip of 1 s. */
class GprsIT extends WithProduct {
  private static final String FULL = "packgate.tests.full";

  /** By default only the module's own delays are shortened, never the link's. */
  private static final Conditions LINK = Conditions.GPRS.atPace(Boolean.getBoolean(FULL) ? 1 : 0.1);

  private static final int GROUPS = 5;

  private Mosquitto broker;

  static Stream<List<Fault>> faults() {
    return Boolean.getBoolean(FULL)
        ? IntStream.range(0, GROUPS)
            .mapToObj(
                group ->
                    Stream.of(Fault.values())
                        .filter(fault -> List.of(Fault.values()).indexOf(fault) % GROUPS == group)
                        .toList())
        : Stream.of(List.of(Fault.LINES_IN_REPLY, Fault.BROWN_OUT));
  }

  @BeforeEach
  void startBrokerAndWatcher() throws Exception {
    Certificates certificates = new Certificates(scratch, "fleet");
    broker =
        new Mosquitto(
            product, new Mosquitto.Setup().tls(certificates.broker()).with("log_type all"));
    Files.copy(certificates.authority(), product.folder.resolve("config/ca.pem"));
    product.start(
        List.of(
            product.folder.resolve("packgate/bin/packgate").toString(),
            "fleet",
            "watch",
            "--broker",
            broker.url()),
        product.folder.resolve("records"),
        product.folder.resolve("watch.err"));
    configureDrive(2000, 1);
    until(() -> broker.log().contains("SUBACK"));
  }

  private static void until(Callable<Boolean> condition) {
    await().dontCatchUncaughtExceptions().atMost(Duration.ofMinutes(4)).until(condition);
  }

  private void startGateway(String url, String route) throws Exception {
    product.configure(
        "uplink.mqtt",
        "broker = " + url,
        "ca.file = ca.pem",
        "route = " + route,
        "batch.seconds = 1",
        "send.driving.seconds = 1");
    product.startGateway();
  }

  private Object field(String section, String key) throws IOException {
    return product.status().get(section) instanceof Map<?, ?> fields ? fields.get(key) : null;
  }

  private List<Long> seqs() throws IOException {
    String text = Files.readString(product.folder.resolve("records"));
    List<Long> seqs = new ArrayList<>();
    for (String line : text.substring(0, text.lastIndexOf('\n') + 1).lines().toList()) {
      if (JSON.std.mapFrom(line).get("seq") instanceof Number seq) {
        seqs.add(seq.longValue());
      }
    }
    return seqs.stream().sorted().toList();
  }

  /** Waits for a record that is not made yet, and for every one before it. */
  private void awaitEveryRecord(String after) throws IOException {
    long start = System.nanoTime();
    int wanted = (int) Product.number(product.status(), "samples") + 2;
    until(
        () -> {
          List<Long> seqs = seqs();
          return seqs.size() >= wanted && seqs.get(wanted - 1) - seqs.get(0) == wanted - 1;
        });
    assertThat(seqs().subList(0, wanted)).doesNotHaveDuplicates();
    System.out.printf(
        "%s: all %d records after %.0f s%n", after, wanted, (System.nanoTime() - start) / 1e9);
  }

  @ParameterizedTest
  @MethodSource("faults")
  void everyRecordArrivesThrough(List<Fault> faults) throws Exception {
    try (ModemPort port = Modems.plugIn(product, LINK)) {
      startGateway(broker.tlsUrl(), "modem");
      awaitEveryRecord("the start");
      for (Fault fault : faults) {
        port.modem().inject(fault);
        until(() -> !port.modem().hasFaultInWait());
        awaitEveryRecord(fault.label());
      }
      assertThat(field("modem", "restarts")).isEqualTo(port.modem().restarts());
      assertThat(field("modem", "signal_dbm")).isEqualTo(-80);
      assertThat(product.status() + Files.readString(product.folder.resolve("gateway.err")))
          .doesNotContain("s3cret", "CPIN=");
    }
  }

  @Test
  @EnabledIfSystemProperty(named = FULL, matches = "true")
  void everyRecordArrivesThroughAnUnpluggingAndASwap() throws Exception {
    try (ModemPort port = Modems.plugIn(product, LINK)) {
      startGateway(broker.tlsUrl(), "modem");
      awaitEveryRecord("the start");
      port.unplug();
      until(() -> "absent".equals(field("modem", "state")));
      port.plugIn();
      awaitEveryRecord("an unplugging");
      Product.Result swap =
          product.run("install", "--data", "data", product.shippedBundle("uplink-gprs").toString());
      assertThat(swap.exitCode()).as(swap.err()).isZero();
      awaitEveryRecord("a swap");
    }
  }

  @Test
  @EnabledIfSystemProperty(named = FULL, matches = "true")
  void theModemTakesOverFromTheSystemsNetworkAndHandsBack() throws Exception {
    int relayPort;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      relayPort = free.getLocalPort();
    }
    List<String> relay =
        List.of(
            Programs.find("socat"),
            "TCP-LISTEN:" + relayPort + ",bind=127.0.0.1,reuseaddr,fork",
            "TCP:127.0.0.1:" + broker.tlsPort);
    Path log = product.folder.resolve("relay.log");
    try (ModemPort port = Modems.plugIn(product, LINK)) {
      port.modem().forward(relayPort, broker.tlsPort);
      Process network = product.start(relay, log, log);
      startGateway("ssl://127.0.0.1:" + relayPort, "auto");
      awaitEveryRecord("the start on the system's network");
      assertThat(field("uplink", "route")).isEqualTo("system");

      List<ProcessHandle> connections = network.descendants().toList();
      network.destroyForcibly().waitFor();
      connections.forEach(ProcessHandle::destroyForcibly);
      awaitEveryRecord("failing over");
      assertThat(field("uplink", "route")).isEqualTo("gprs");

      product.start(relay, log, log);
      until(() -> "system".equals(field("uplink", "route")) && !port.modem().isConnected());
      awaitEveryRecord("failing back");
    }
  }
}
