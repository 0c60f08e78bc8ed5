package org.packgate.uplink.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.jr.ob.JSON;
import io.moquette.broker.Server;
import io.moquette.broker.config.MemoryConfig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.packgate.uplink.mqtt.outbox.Outbox;

class UplinkStageTest {
  @TempDir Path data;
  private Bench bench;
  private final Set<Thread> earlier = Thread.getAllStackTraces().keySet();

  @BeforeEach
  void makeBench() {
    bench = new Bench(data);
  }

  @AfterEach
  void noThreadOutlivesTheStage() throws InterruptedException {
    Bench.await(
        () ->
            Thread.getAllStackTraces().keySet().stream()
                .noneMatch(
                    thread ->
                        !earlier.contains(thread)
                            && thread.getName().matches("(MQTT|packgate).*")));
  }

  private static void awaitWarning(UplinkStage stage, String text) throws InterruptedException {
    Bench.await(() -> stage.warnings().toString().contains(text));
  }

  private Server moquette() throws IOException, InterruptedException {
    Properties settings = new Properties();
    settings.putAll(
        Map.of(
            "host",
            Bench.HOST,
            "port",
            "0",
            "data_path",
            data.toString(),
            "persistence_enabled",
            "false",
            "telemetry_enabled",
            "false"));
    Server broker = new Server();
    broker.startServer(new MemoryConfig(settings));
    // Moquette notes its port on another thread.
    Bench.await(() -> broker.getPort() > 0);
    return broker;
  }

  @Test
  void everySecondArrivesOnceThroughAnOutageACrashAndASwap() throws Exception {
    try (FakeBroker down = new FakeBroker(caller -> {})) {
      UplinkStage stage = bench.start(down.port());
      Bench.drive(stage, 0, 12_000);
      bench.checkpoint(stage);
      // These reach the outbox but no checkpoint, so the log plays them again.
      Bench.drive(stage, 12_000, 12_050);
      stage.close();
    }
    Server broker = moquette();
    MqttClient watcher =
        new MqttClient(
            "tcp://" + Bench.HOST + ":" + broker.getPort(), "watcher", new MemoryPersistence());
    try {
      List<String> records = Collections.synchronizedList(new ArrayList<>());
      List<String> states = new CopyOnWriteArrayList<>();
      watcher.connect();
      watcher.subscribe(
          "packgate/van/telemetry",
          // At QoS 0 the broker drops what a slow watcher has no room for.
          1,
          (topic, message) -> {
            Object json = JSON.std.anyFrom(message.getPayload());
            for (Object record : json instanceof List<?> list ? list : List.of(json)) {
              records.add(((Map<?, ?>) record).get("seq") + "@" + ((Map<?, ?>) record).get("time"));
            }
          });
      watcher.subscribe(
          "packgate/van/status",
          1,
          (topic, message) ->
              states.add(
                  JSON.std.mapFrom(message.getPayload()).values().stream()
                      .limit(3)
                      .toList()
                      .toString()));
      UplinkStage stage = bench.start(broker.getPort());
      Bench.drive(stage, 12_000, 12_100);
      Bench.await(() -> !records.isEmpty());
      bench.checkpoint(stage);
      stage.close();
      UplinkStage successor = bench.start(broker.getPort());
      Bench.drive(successor, 12_100, 12_103);
      Bench.await(
          () ->
              successor
                  .status()
                  .entrySet()
                  .containsAll(
                      UplinkStage.status(true, new Outbox.Counts(12_103, 0, 0)).entrySet()));
      successor.close();
      Bench.await(() -> records.size() >= 12_103 && states.size() >= 4);
      assertThat(records)
          .isEqualTo(IntStream.range(0, 12_103).mapToObj(i -> (i + 1) + "@" + i).toList());
      assertThat(states)
          .containsExactly(
              "[van, online, system]",
              "[van, offline, stopped]",
              "[van, online, system]",
              "[van, offline, stopped]");
    } finally {
      watcher.disconnectForcibly(0, 1, false);
      watcher.close(true);
      broker.stopServer();
    }
  }

  @Test
  void aMissingConnackIsGivenUpOnAndTriedAgain() throws Exception {
    bench.patience = Duration.ofMillis(300);
    try (FakeBroker mute = new FakeBroker(caller -> caller.getInputStream().readAllBytes())) {
      UplinkStage stage = bench.start(mute.port());
      awaitWarning(stage, "has not acknowledged the connection");
      Bench.await(() -> mute.calls.get() >= 2);
      stage.close();
    }
  }

  @Test
  void aPeerThatAcceptsAndClosesLeavesNoThread() throws Exception {
    try (FakeBroker rude = new FakeBroker(caller -> {})) {
      for (int attempt = 1; attempt <= 5; attempt++) {
        UplinkStage stage = bench.start(rude.port());
        awaitWarning(stage, "no link to the broker");
        stage.close();
        assertThat(rude.calls).hasValueGreaterThanOrEqualTo(attempt);
      }
    }
  }

  @Test
  void recordsStayUntilTheyAreAcknowledged() throws Exception {
    bench.patience = Duration.ofSeconds(1);
    try (FakeBroker deaf = new FakeBroker(FakeBroker.deafToTelemetry(0))) {
      UplinkStage stage = bench.start(deaf.port());
      Bench.drive(stage, 0, 10);
      awaitWarning(stage, "has not acknowledged the telemetry");
      stage.close();
      assertThat(stage.status()).containsEntry("waiting", 10L).containsEntry("acknowledged", 0L);
    }
  }

  @Test
  void aRefusedLoginSaysSo() throws Exception {
    try (FakeBroker strict = new FakeBroker(FakeBroker.deafToTelemetry(5))) {
      UplinkStage stage = bench.start(strict.port());
      awaitWarning(stage, "check username and password");
      stage.close();
    }
  }

  @Test
  void tlsNeedsATrustedCertificateForTheRightHost() throws Exception {
    Path keys = data.resolve("keys.p12");
    char[] secret = "secret".toCharArray();
    List<String> keytool =
        new ArrayList<>(
            List.of(
                System.getProperty("java.home") + "/bin/keytool", "-keystore", keys.toString()));
    keytool.addAll(
        List.of(
            "-genkeypair -alias b -keyalg EC -storepass secret -dname CN=broker -ext san=ip:127.0.0.1"
                .split(" ")));
    assertThat(new ProcessBuilder(keytool).start().waitFor()).isZero();
    KeyStore store = KeyStore.getInstance(keys.toFile(), secret);
    Path pem =
        Files.writeString(
            data.resolve("ca.pem"),
            "-----BEGIN CERTIFICATE-----\n"
                + Base64.getMimeEncoder().encodeToString(store.getCertificate("b").getEncoded())
                + "\n-----END CERTIFICATE-----\n");
    KeyManagerFactory identity = KeyManagerFactory.getInstance("PKIX");
    identity.init(store, secret);
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(identity.getKeyManagers(), null, null);
    try (FakeBroker broker =
        new FakeBroker(tls.getServerSocketFactory(), FakeBroker.deafToTelemetry(0))) {
      UplinkStage trusting = bench.start("ssl://127.0.0.1:" + broker.port(), pem);
      Bench.await(() -> trusting.status().get("connected").equals(true));
      trusting.close();
      UplinkStage untrusting = bench.start("ssl://127.0.0.1:" + broker.port(), null);
      awaitWarning(untrusting, "its certificate is refused");
      untrusting.close();
      UplinkStage misnamed = bench.start("ssl://localhost:" + broker.port(), pem);
      awaitWarning(misnamed, "matching localhost");
      misnamed.close();
    }
  }
}
