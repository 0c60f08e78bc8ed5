package org.packgate.tests.product;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.junit.jupiter.api.Test;
import org.packgate.lib.release.Hashes;
import org.packgate.lib.release.Item;
import org.packgate.lib.release.KeyFiles;
import org.packgate.lib.release.Parcel;
import org.packgate.lib.release.Release;
import org.packgate.lib.release.Report;
import org.packgate.lib.release.SignedRelease;
import org.packgate.lib.release.UpdateTopics;
import org.packgate.tests.FaultyStage.Fault;
import org.packgate.tests.Jars;

/**
 * One gateway meets every kind of bad release. Each must leave the old bundles running and tell the
 * operator why. Those that take a long wait run only with {@code packgate.tests.full}.
 */
class RefusalsIT extends WithOperator {
  private static final String UPLINK = "org.packgate.uplink.mqtt";

  private final AtomicReference<Report> heard = new AtomicReference<>(new Report(0, List.of()));
  private MqttClient stranger;
  private KeyPair keys;
  private List<String> oldHashes;

  @Test
  void everyBadReleaseLeavesTheOldBundlesRunningAndSaysWhy() throws Exception {
    configureDrive(20_000, 10);
    keys = KeyFiles.readPrivate(product.folder.resolve("keys/fleet.key"));
    startVehicle();
    oldHashes = hashes();
    try (MqttClient client = new MqttClient(broker.url(), "stranger", new MemoryPersistence())) {
      stranger = client;
      client.connect();
      try {
        client.subscribe(
            "packgate/car/update",
            1,
            (topic, message) -> heard.set(Report.read(message.getPayload())));
        messagesThatAreNoRelease();
        releasesThatCannotRun();
        if (Boolean.getBoolean(FULL)) {
          releasesThatTakeAWait();
        }
      } finally {
        client.disconnect();
      }
    }
    Path good = rebuilt("good");
    release("update", good).ends(0, "committed");
    assertThat(running(product, FUSED)).isEqualTo(Hashes.of(good));
    assertThat(product.folder.resolve("data/update/parts")).isEmptyDirectory();
  }

  private void messagesThatAreNoRelease() throws Exception {
    byte[] jar = Files.readAllBytes(rebuilt("forged"));
    Parcel parcel = Parcel.of(jar);
    List<Item> items = List.of(new Item(Item.Kind.BUNDLE, FUSED, parcel, null));
    for (int i = 0; i < parcel.chunks(); i++) {
      send(UpdateTopics.part(parcel, i), parcel.chunk(jar, i));
    }
    String sound = new String(SignedRelease.sign(Release.of(5, "car", items), keys), UTF_8);
    String manifest = sound.substring(sound.indexOf('\n') + 1);
    refuses(manifest.getBytes(UTF_8), "unsigned");
    refuses(sound.replace("\"counter\":5", "\"counter\":6").getBytes(UTF_8), "altered");
    refuses(SignedRelease.sign(Release.of(5, "bus", items), keys), "for another vehicle");
    refuses(
        SignedRelease.sign(
            manifest
                .replace("\"bundle\"", "\"file\"")
                .replace(FUSED, "../../../escaped.cfg")
                .getBytes(UTF_8),
            keys),
        "must stay within the configuration");
    try (Stream<Path> files = Files.walk(scratch)) {
      assertThat(files).noneMatch(file -> file.endsWith("escaped.cfg"));
    }

    byte[] other = jar.clone();
    other[10]++;
    send(UpdateTopics.part(parcel, 0), parcel.chunk(other, 0));
    refuses(sound.getBytes(UTF_8), "its hash is not the one that was signed");
    send(UpdateTopics.part(parcel, 0), parcel.chunk(jar, 0));
    refuses(SignedRelease.sign(Release.of(4, "car", items), keys), "replayed: its counter");
    refuses(sound.getBytes(UTF_8), "replayed: this release has already ended");

    assertThat(product.run("keygen", "--out", "other").exitCode()).isZero();
    fails(release("update", "--key", "other/fleet.key", rebuilt("wrong key")), "wrong key");
  }

  private void releasesThatCannotRun() throws Exception {
    fails(
        release("update", Jars.unresolvable(product.shippedBundle("estimation-fused"), scratch)),
        "com.example.absent");
    fails(estimator(Fault.THROWS_ON_ACTIVATION), "this bundle was made to fail");
    fails(estimator(Fault.GIVES_NAN), "NaN");
    fails(estimator(Fault.JUMPS), "the state of charge jumped");
    fails(
        release("configure", file("packgate.monitoring.cfg", "temperature.high = hot")),
        "packgate.monitoring.cfg:1");
    fails(release("configure", file("packgate.update.cfg", "trusted.key =")), "no trusted key");
  }

  private void releasesThatTakeAWait() throws Exception {
    fails(estimator(Fault.FORGETS), "no longer known");
    fails(estimator(Fault.HANGS_IN_STAGE), FUSED + " hung");
    fails(estimator(Fault.HANGS_ON_ACTIVATION), "it hangs");
    fails(
        release("update", Jars.silentUplink(product.shippedBundle("uplink-mqtt"), scratch)),
        "the broker was not reached again");
    // The broker's own second port, which it has not opened.
    fails(
        release(
            "configure",
            file("packgate.uplink.mqtt.cfg", "broker = tcp://127.0.0.1:" + broker.tlsPort)),
        "the broker was not reached again");
  }

  private Running estimator(Fault fault) throws IOException {
    return release(
        "update", Jars.estimator(product.shippedBundle("estimation-fused"), scratch, fault));
  }

  private Path file(String name, String line) throws IOException {
    return Files.writeString(scratch.resolve(name), line + "\n");
  }

  private void send(String topic, byte[] message) throws Exception {
    stranger.publish("packgate/car/" + topic, message, 1, true);
  }

  private void refuses(byte[] message, String reason) throws Exception {
    send(UpdateTopics.RELEASE, message);
    await()
        .atMost(Duration.ofMinutes(1))
        .untilAsserted(
            () ->
                assertThat(heard.get().about(SignedRelease.id(message)))
                    .hasValueSatisfying(
                        entry -> {
                          assertThat(entry.state()).isEqualTo(Report.State.REFUSED);
                          assertThat(entry.reason()).contains(reason);
                        }));
    assertOldBundlesRun();
  }

  private void fails(Running command, String reason) throws Exception {
    command.ends(1, reason);
    assertOldBundlesRun();
  }

  private void assertOldBundlesRun() throws IOException {
    assertThat(hashes()).isEqualTo(oldHashes).doesNotContain("");
    double samples = Product.number(product.status(), "samples");
    Map<String, Object> status = product.until(now -> Product.number(now, "samples") > samples);
    assertThat(status.get("soc")).isNotNull();
    assertThat((List<?>) status.get("failures")).isEmpty();
  }

  private List<String> hashes() throws IOException {
    return List.of(running(product, FUSED), running(product, UPLINK));
  }
}
