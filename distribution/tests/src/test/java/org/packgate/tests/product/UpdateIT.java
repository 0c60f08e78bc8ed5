package org.packgate.tests.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.packgate.lib.modem.Conditions;
import org.packgate.lib.modem.ModemPort;
import org.packgate.lib.release.Hashes;
import org.packgate.tests.DriveLog;
import org.packgate.tests.Jars;

/** Releases as an operator sends them, to the packaged product through Mosquitto. */
class UpdateIT extends WithOperator {
  private static final String COMMITTED = "car: committed";

  /** The shipped jar, with one class compiled again after a change to its source. */
  private Path withChangedClass(String bundle, String type) throws IOException {
    Path shipped = product.shippedBundle(bundle);
    String entry = "org/packgate/" + bundle.replace('-', '/') + "/" + type;
    String source =
        Files.readString(Path.of("../../bundles", bundle, "src/main/java", entry + ".java"));
    String method = "public void accept(Sample sample) {";
    assertThat(source).contains(method);
    Path changed =
        Files.writeString(
            scratch.resolve(type + ".java"),
            source.replace(
                method,
                method
                    + "\nif (sample.voltageVolts() > 2000) {\ncontext.warn(\"volts\", \"the voltage is beyond belief\");\nreturn;\n}"));
    String classes = shipped + File.pathSeparator + System.getProperty("java.class.path");
    assertThat(
            ToolProvider.findFirst("javac")
                .orElseThrow()
                .run(
                    System.out,
                    System.err,
                    "-g",
                    "--release",
                    "17",
                    "-proc:none",
                    "-cp",
                    classes,
                    "-d",
                    scratch.toString(),
                    changed.toString()))
        .isZero();
    return Jars.changed(
        shipped,
        scratch,
        Map.of(),
        Map.of(entry + ".class", Files.readAllBytes(scratch.resolve(entry + ".class"))));
  }

  /** Too unlike anything for a delta to help. */
  private Path padded(int bytes) throws IOException {
    byte[] padding = new byte[bytes];
    new Random(1).nextBytes(padding);
    return Jars.changed(
        product.shippedBundle("estimation-fused"), scratch, Map.of(), Map.of("padding", padding));
  }

  private void assertNoCommandIsRetained() throws Exception {
    Running listener =
        start(
            List.of(
                Programs.find("mosquitto_sub"),
                "-h",
                "127.0.0.1",
                "-p",
                "" + broker.port,
                "-t",
                "packgate/+/command/#",
                "-t",
                "packgate/car/update",
                "-F",
                "%t",
                "-C",
                "1"));
    assertThat(listener.ends(0, "").out()).isEqualTo("packgate/car/update\n");
  }

  /** The state of charge that the same drive gives with no update. */
  private double[] replayedPercent() throws Exception {
    start("replay", "--cell", "generic-nca", "--capacity", "3", "--out", "out", "config/drive.csv")
        .ends(0, "");
    List<String> rows = Files.readAllLines(product.folder.resolve("out/drive.estimates.csv"));
    int column = List.of(rows.get(0).split(",", -1)).indexOf("soc");
    return rows.stream()
        .skip(1)
        .mapToDouble(row -> 100 * Double.parseDouble(row.split(",", -1)[column]))
        .toArray();
  }

  private static List<Map<String, Object>> records(Running watch) throws IOException {
    String text = Files.readString(watch.out());
    List<Map<String, Object>> records = new ArrayList<>();
    for (String line : text.substring(0, text.lastIndexOf('\n') + 1).lines().toList()) {
      records.add(JSON.std.mapFrom(line));
    }
    records.removeIf(record -> !record.containsKey("seq"));
    records.sort(Comparator.comparingDouble(record -> Product.number(record, "seq")));
    return records;
  }

  @Test
  void estimatorIsReplacedMidDriveOverGprsWithNoSampleLostAndNoStep() throws Exception {
    Running watch = start("fleet", "watch", "--broker", broker.url()).until("subscribed");
    configureDrive(3000, 1);
    configureLink(
        product,
        broker.url(),
        "route = modem",
        "format = compact",
        "batch.seconds = 1",
        "send.driving.seconds = 1");
    Path jar = withChangedClass("estimation-fused", "FusedStage");
    try (ModemPort port =
        Modems.plugIn(product, Conditions.GPRS.atPace(Boolean.getBoolean(FULL) ? 1 : 0.1))) {
      product.startGateway();
      eventually(() -> records(watch).size() > 6);
      release("update", jar).ends(0, COMMITTED);
      assertThat(running(product, FUSED)).isEqualTo(Hashes.of(jar));
      int samples = (int) Product.number(product.status(), "samples");
      eventually(() -> records(watch).size() >= samples);
      assertThat(port.modem().restarts()).isZero();

      double[] undisturbed = replayedPercent();
      List<Map<String, Object>> records = records(watch);
      for (int second = 1; second < samples; second++) {
        Map<String, Object> last = records.get(second - 1);
        Map<String, Object> record = records.get(second);
        assertThat(Product.number(record, "seq") - Product.number(last, "seq")).isEqualTo(1);
        assertThat(Product.number(record, "CurrentCurrent"))
            .isCloseTo(DriveLog.amps(second), within(0.06));
        // Records give tenths of a point.
        assertThat(Product.number(record, "StateOfCharge.Current"))
            .as("the charge at %d s", second)
            .isCloseTo(undisturbed[second], within(0.051));
      }
    }
    watch.process().destroy();
    assertThat(watch.ends(0, "\"state\":\"committed\"").err()).contains("messages skipped: 0");
  }

  @Test
  void oneClassChangeCostsUnderAFifthOfTheJar() throws Exception {
    Map<String, String> classes = new TreeMap<>(Map.of("estimation-fused", "FusedStage"));
    if (Boolean.getBoolean(FULL)) {
      classes.put("estimation-counting", "EstimationStage");
    }
    try (FaultyLine line = new FaultyLine(broker.port)) {
      configureDrive(3000, 1);
      configureLink(product, line.url(), "format = compact");
      startVehicle();
      for (Map.Entry<String, String> each : classes.entrySet()) {
        Path jar = withChangedClass(each.getKey(), each.getValue());
        long before = line.bytes();
        String progress = release("update", jar).ends(0, COMMITTED).err();
        assertThat(fleetStatus()).contains(Hashes.of(jar), "committed");
        long cost = line.bytes() - before;
        System.out.printf("%s: %d bytes on the vehicle's link%n%s", each.getKey(), cost, progress);
        assertThat(cost).isLessThan(Files.size(jar) / 5);
        release("update", jar).ends(0, "car: up to date");
      }
    }
    assertNoCommandIsRetained();
  }

  @Test
  void offlineVehicleGetsItsReleaseWithNoOperatorThereAndCanBeRolledBack() throws Exception {
    Path jar = rebuilt("offline");
    Running stopped = release("update", jar).until("offline");
    stopped.process().destroy();
    stopped.ends(1, "the release stays at the broker");
    product.startGateway();
    eventually(() -> fleetStatus().contains("committed"));
    assertThat(running(product, FUSED)).isEqualTo(Hashes.of(jar));
    assertThat(release("update", jar).ends(0, COMMITTED).err()).contains("of an earlier run");
    assertNoCommandIsRetained();

    release("rollback").ends(0, COMMITTED);
    assertThat(running(product, FUSED))
        .isEqualTo(Hashes.of(product.shippedBundle("estimation-fused")));
  }

  @Test
  void localMistakesAreCaughtBeforeSending() throws Exception {
    Path key = product.folder.resolve("keys/fleet.key");
    String secret = Files.readString(key);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(key)))
        .isEqualTo("rw-------");
    assertThat(start("keygen", "--out", "keys").ends(1, "").err()).contains("is there already");
    assertThat(key).hasContent(secret);

    // With no broker, any attempt to send would fail for that reason instead.
    broker.stop();
    Path jar = rebuilt("one");
    assertThat(release("update", "config/drive.csv").ends(1, "").err())
        .contains("drive.csv: is not a jar");
    assertThat(release("update", jar, rebuilt("two")).ends(2, "").err()).contains(FUSED + " twice");
    assertThat(release("configure", "../x=config/drive.csv").ends(1, "").err())
        .contains("is not allowed");
    assertThat(release("configure", key).ends(1, "").err()).contains("is the signing key");
    assertThat(release("update", "--key", "keys/fleet.pub", jar).ends(1, "").err())
        .contains("holds no PRIVATE KEY");
  }

  @Test
  @EnabledIfSystemProperty(named = FULL, matches = "true")
  void transferResumesAfterACutARebootAndABrokerThatForgot() throws Exception {
    Path jar = padded(400_000);
    try (FaultyLine line = new FaultyLine(broker.port)) {
      configureLink(product, line.url(), "format = compact");
      startVehicle();
      long before = line.bytes();
      line.stallAt(before + 100_000);
      Running update = release("update", jar);
      eventually(() -> line.bytes() >= before + 100_000);
      line.cut();
      line.stallAt(before + 200_000);
      eventually(() -> line.bytes() >= before + 200_000);
      product.killGateway();
      line.cut();
      line.stallAt(before + 300_000);
      product.startGateway();
      eventually(() -> line.bytes() >= before + 300_000);
      broker.restart();
      line.cut();
      line.stallAt(Long.MAX_VALUE);
      update.ends(0, COMMITTED);
      // Starting again after any of the three would have cost 100,000 more.
      assertThat(line.bytes() - before).isLessThan(490_000);
    }
    assertThat(running(product, FUSED)).isEqualTo(Hashes.of(jar));
    assertNoCommandIsRetained();
  }

  @Test
  @EnabledIfSystemProperty(named = FULL, matches = "true")
  void packSettingsAndTheProfileThatTheyNameArriveTogether() throws Exception {
    startVehicle();
    Path profile =
        Path.of(
                "../../libraries/profiles/src/main/resources/org/packgate/lib/profiles/generic-nca.json")
            .toAbsolutePath();
    Path settings =
        Files.writeString(
            scratch.resolve("packgate.pack.cfg"),
            "id = car\ncell = cells/mine.json\ncapacity = 3\n");
    release("configure", settings).ends(1, "mine.json");
    release("configure", settings, "cells/mine.json=" + profile).ends(0, COMMITTED);
    assertThat(fleetStatus()).contains("cells/mine.json", Hashes.of(profile));
    assertThat(product.status().get("configuration").toString()).contains("packgate.pack.cfg");

    release("configure", "--remove", "cells/mine.json").ends(1, "mine.json");
    release("configure", "--revert", "packgate.pack.cfg", "--revert", "cells/mine.json")
        .ends(0, COMMITTED);
    assertThat(fleetStatus()).doesNotContain("mine.json");
  }

  @Test
  @EnabledIfSystemProperty(named = FULL, matches = "true")
  void shadowOfTheRunningEstimatorIsDroppedOrPromoted() throws Exception {
    startVehicle();
    Path jar = rebuilt("shadow");
    release("update", "--shadow", jar).ends(0, COMMITTED);
    eventually(() -> fleetStatus().contains("Difference"));
    release("update", "--drop-shadow").ends(0, COMMITTED);
    eventually(() -> !fleetStatus().contains("Difference"));
    release("update", "--promote").ends(1, "shadow");
    release("update", "--shadow", jar).ends(0, COMMITTED);
    assertThat(running(product, FUSED)).isNotEqualTo(Hashes.of(jar));
    release("update", "--promote").ends(0, COMMITTED);
    assertThat(running(product, FUSED)).isEqualTo(Hashes.of(jar));
  }

  @Test
  @EnabledIfSystemProperty(named = FULL, matches = "true")
  void rotatedKeyAloneIsTrustedAfterARestart() throws Exception {
    startVehicle();
    start("keygen", "--out", "new").ends(0, "Fingerprint");
    release("update", "--trust", "new/fleet.pub").ends(0, COMMITTED);
    product.killGateway();
    product.startGateway();
    release("update", rebuilt("old")).ends(1, "refused: wrong key");
    release("update", "--key", "new/fleet.key", rebuilt("new")).ends(0, COMMITTED);
  }

  @Test
  @EnabledIfSystemProperty(named = FULL, matches = "true")
  void releaseWaitsWhileDrivingUntilItIsCancelled() throws Exception {
    startVehicle();
    Path jar = rebuilt("parked");
    Running waiting = release("update", "--when", "parked", jar).until("waiting");
    release("update", "--cancel").ends(0, COMMITTED);
    waiting.ends(1, "car: replaced");
    assertThat(running(product, FUSED)).isNotEqualTo(Hashes.of(jar));
    assertNoCommandIsRetained();
  }

  @Test
  @EnabledIfSystemProperty(named = FULL, matches = "true")
  void wavesStopAtAVehicleWithNoUpdaterAndGoOnWhenThatIsAllowed() throws Exception {
    try (Product bare = new Product(scratch.resolve("bare"));
        Product last = new Product(scratch.resolve("last"))) {
      for (Product vehicle : List.of(bare, last)) {
        vehicle.configure(
            "pack",
            "id = " + (vehicle.equals(bare) ? "bare" : "last"),
            "cell = generic-nca",
            "capacity = 3");
        vehicle.configure(
            "acquisition.replay", "file = " + product.folder.resolve("config/drive.csv"));
        configureLink(vehicle, broker.url());
      }
      Files.delete(bare.folder.resolve("config/packgate.update.cfg"));
      bare.startGateway();
      last.startGateway();
      startVehicle();
      eventually(() -> fleetStatus().matches("(?s).*bare +online.*last +online.*last +bundle.*"));
      Path ids =
          Files.writeString(
              scratch.resolve("ids.csv"), "Vehicle;Depot\r\nbare;north\r\nlast;south\r\n");
      Path jar = rebuilt("waves");
      assertThat(
              release("update", "--ids", ids, "--wave-growth", 1, jar)
                  .ends(1, "1 committed, 1 failed, 1 not sent")
                  .out())
          .contains("no updater");
      assertThat(running(last, FUSED)).isNotEqualTo(Hashes.of(jar));
      release("update", "--ids", ids, "--wave", 3, "--max-failures", "50%", jar)
          .ends(1, "1 committed, 1 up to date, 1 failed");
      assertThat(running(last, FUSED)).isEqualTo(Hashes.of(jar));
    }
  }
}
