package org.packgate.tests.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The packaged gateway, Mosquitto and {@code fleet watch}, with a link that keeps failing. */
class BadLinkIT extends WithProduct {
  private static final boolean FULL = Boolean.getBoolean("packgate.tests.full");
  private static final int FAULTS = Integer.getInteger("packgate.tests.faults", FULL ? 200 : 7);
  private static final int OFFLINE_SECONDS = FULL ? 7 * 86_400 : 2 * 3600;

  /** The first two start the process anew. */
  private enum Fault {
    KILL,
    TORN_WRITE,
    BROKER_RESTART,
    CUT,
    BLACK_HOLE,
    LOST_ACKNOWLEDGEMENTS,
    NO_CONNACK
  }

  private Mosquitto broker;

  @BeforeEach
  void watch() throws IOException {
    broker = new Mosquitto(product, new Mosquitto.Setup().persistent());
    Path notices = product.folder.resolve("watch.err");
    product.watchTelemetry(broker, notices);
  }

  @Test
  void everySeqIsShownOnceAcrossSeededFaultsAndNothingLeaks() throws Exception {
    int rows = 500 * FAULTS;
    writeLog(rows, 20);
    Random random = new Random(6);
    List<Fault> faults =
        new ArrayList<>(
            IntStream.range(0, FAULTS)
                .mapToObj(i -> Fault.values()[i % Fault.values().length])
                .toList());
    Collections.shuffle(faults, random);
    // A leak shows only within one process's life, so the kills are kept to the first half.
    List<Fault> late =
        faults.stream()
            .filter(fault -> fault.compareTo(Fault.TORN_WRITE) > 0)
            .limit(FAULTS / 2)
            .toList();
    late.forEach(faults::remove);
    Collections.shuffle(faults, random);
    try (FaultyLine line = new FaultyLine(broker.port)) {
      product.configure(
          "uplink.mqtt",
          "broker = " + line.url(),
          "format = compact",
          "timeout.seconds = 1",
          "send.driving.seconds = 2",
          "send.charging.seconds = 2");
      product.startGateway();
      awaitDelivery();
      for (Fault fault : faults) {
        suffer(fault, line, random);
      }
      long threads = held("task");
      long handles = held("fd");
      for (Fault fault : late) {
        suffer(fault, line, random);
      }
      System.out.printf(
          "across the last %d faults: threads %d to %d, handles %d to %d%n",
          late.size(), threads, held("task"), handles, held("fd"));
      await()
          .atMost(Duration.ofSeconds(30))
          .untilAsserted(
              () -> {
                assertThat(held("task")).isLessThanOrEqualTo(threads + 2);
                assertThat(held("fd")).isLessThanOrEqualTo(handles + 1);
              });
      product.configure("acquisition.replay", "file = cycles.csv", "speed = 0");
      assertEachSecondIsShownOnce(rows);
    }
  }

  @Test
  void daysOfflineArriveWhole() throws Exception {
    writeLog(OFFLINE_SECONDS, 0);
    product.configure(
        "uplink.mqtt", "broker = " + broker.url(), "format = compact", "route = modem");
    product.startGateway();
    product.until(
        status -> Product.hasFinished(status) && uplink(status, "waiting") == OFFLINE_SECONDS);
    assertThat(product.stopGateway()).isZero();
    product.configure("uplink.mqtt", "broker = " + broker.url(), "format = compact");
    product.startGateway();
    assertEachSecondIsShownOnce(OFFLINE_SECONDS);
  }

  @Test
  void aDriveThroughACheapSensorCostsAtMostFiveBytesARecord() throws Exception {
    product.configure("pack", "id = car", "cell = generic-nca", "capacity = 3");
    product.configure("acquisition.simulator", "days = 0.017", "speed = 400", "drive.rate = 0.7");
    product.configure("uplink.mqtt", "broker = " + broker.url(), "format = compact");
    product.startGateway();
    Map<String, Object> end =
        product.until(status -> Product.hasFinished(status) && uplink(status, "waiting") == 0);
    assertThat(uplink(end, "acknowledged")).isGreaterThan(1400);
    assertThat(uplink(end, "mqtt_bytes"))
        .isBetween(uplink(end, "acknowledged"), 5 * uplink(end, "acknowledged"));
  }

  private void suffer(Fault fault, FaultyLine line, Random random) throws Exception {
    int calls = line.answered();
    switch (fault) {
      case KILL, TORN_WRITE -> {
        product.killGateway();
        if (fault == Fault.TORN_WRITE) {
          tearAWrite(random);
        }
        product.startGateway();
      }
      case BROKER_RESTART -> broker.restart();
      case CUT -> line.cut();
      case BLACK_HOLE -> line.blackHole(true);
      case LOST_ACKNOWLEDGEMENTS -> line.blackHole(false);
      case NO_CONNACK -> line.loseNextAnswer();
    }
    await(fault.name())
        .pollInterval(Duration.ofMillis(10))
        .atMost(Duration.ofSeconds(90))
        .until(() -> line.answered() > calls);
    awaitDelivery();
  }

  /** Leaves the start of a write at the outbox's end, as a power cut does. */
  private void tearAWrite(Random random) throws IOException {
    try (Stream<Path> files = Files.list(product.folder.resolve("data/outbox"))) {
      Path newest =
          files
              .filter(file -> file.toString().endsWith(".records"))
              .max(Comparator.naturalOrder())
              .orElseThrow();
      Files.write(
          newest,
          Arrays.copyOf(Files.readAllBytes(newest), 1 + random.nextInt(60)),
          StandardOpenOption.APPEND);
    }
  }

  /** Until records have arrived that were made on this connection, and are not just repeats. */
  private void awaitDelivery() {
    Map<String, Object> connected =
        product.until(status -> ((Map<?, ?>) status.get("uplink")).get("connected").equals(true));
    long made = uplink(connected, "acknowledged") + uplink(connected, "waiting");
    product.until(status -> uplink(status, "acknowledged") > made + 10);
  }

  private static long uplink(Map<String, Object> status, String key) {
    return ((Number) ((Map<?, ?>) status.get("uplink")).get(key)).longValue();
  }

  /** Counts what the gateway's process has in a folder of /proc. */
  private long held(String kind) throws IOException {
    ProcessHandle gateway =
        ProcessHandle.current()
            .children()
            .filter(
                child ->
                    child.info().arguments().map(List::of).orElse(List.of()).contains("--data"))
            .findAny()
            .orElseThrow();
    try (Stream<Path> entries = Files.list(Path.of("/proc", String.valueOf(gateway.pid()), kind))) {
      return entries.count();
    }
  }

  /** A row a second, of a cell that is always in use. */
  private void writeLog(int rows, int speed) throws IOException {
    try (Writer out = Files.newBufferedWriter(product.folder.resolve("config/cycles.csv"))) {
      out.write("Test Time / s,Voltage / V,Current / A,Surface Temperature / degC\n");
      for (int second = 0; second < rows; second++) {
        int amps = second % 20 < 10 ? -1 : 1;
        out.write(second + "," + (3700 + 40 * amps + second % 7) / 1000.0 + "," + amps + ",25\n");
      }
    }
    product.configure("pack", "id = car", "cell = generic-nca", "capacity = 3");
    product.configure("acquisition.replay", "file = cycles.csv", "speed = " + speed);
  }

  private void assertEachSecondIsShownOnce(int rows) throws IOException {
    assertThat(uplink(product.until(status -> uplink(status, "acknowledged") >= rows), "dropped"))
        .isZero();
    Path watched = product.folder.resolve("watched");
    await()
        .atMost(Duration.ofSeconds(120))
        .until(
            () -> {
              try (Stream<String> lines = Files.lines(watched)) {
                return lines.count() >= rows;
              }
            });
    int seq = 0;
    try (BufferedReader lines = Files.newBufferedReader(watched)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        Map<String, Object> record = JSON.std.mapFrom(line);
        assertThat(List.of(record.get("time"), record.get("seq"))).isEqualTo(List.of(seq, ++seq));
      }
    }
    assertThat(seq).isEqualTo(rows);
  }
}
