package org.packgate.tests.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertAll;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.awaitility.core.ConditionTimeoutException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.packgate.tests.Jars;

/** A vehicle's days in fast time, cut into legs that each bring faults. See docs/endurance.md. */
class EnduranceIT extends WithProduct {
  private static final long SEED = Long.getLong("packgate.tests.seed", 1);
  private static final int DAYS =
      Integer.getInteger(
          "packgate.tests.days", Boolean.getBoolean("packgate.tests.full") ? 365 : 5);
  private static final int LEGS = Math.max(5, DAYS / 14);
  private static final double LEG_SECONDS = (double) DAYS * VehicleLife.DAY_SECONDS / LEGS;
  private static final double LEG_WALL_SECONDS = Math.max(1, LEG_SECONDS / 200_000);
  private static final int PARKED_RECORD_SECONDS = 300;
  private static final List<String> SWAPPED =
      List.of(
          "estimation-fused",
          "estimation-pack",
          "calibration",
          "monitoring",
          "prognostics",
          "acquisition-replay",
          "uplink-mqtt");

  private enum Fault {
    KILL,
    SWAP,
    SETTINGS,
    OUTAGE,
    OVERFLOW,
    FULL_DISK
  }

  private final Random random = new Random(SEED);
  private final Map<Fault, Integer> suffered = new EnumMap<>(Fault.class);
  private Mosquitto broker;
  private VehicleLife life;
  private SmallDisk disk;

  @AfterEach
  void unmount() throws Exception {
    product.close();
    if (disk != null) {
      disk.unmount();
    }
  }

  @Test
  void nothingGrowsNothingIsLostUncountedAndTheChargeStaysTrue() throws Exception {
    watch();
    disk = new SmallDisk(product);
    life = new VehicleLife(product, SEED, DAYS);
    configureUplink(30, 8);
    product.startGateway();
    // A leak shows only within one process's life, so the kills come first.
    int killLegs = LEGS / 5;
    List<Holdings> held = new ArrayList<>();
    for (int leg = 0; leg < LEGS; leg++) {
      Set<Fault> faults = faults(leg, killLegs);
      drive(leg, faults);
      faults.forEach(fault -> suffered.merge(fault, 1, Integer::sum));
      if (leg > killLegs) {
        held.add(Holdings.of(product));
        System.out.printf(
            "day %d, after %s: %s%n",
            life.seconds() / VehicleLife.DAY_SECONDS, faults, held.get(held.size() - 1));
      }
    }
    Map<String, Object> end = product.until(status -> uplink(status, "waiting") == 0);
    Delivered delivered = awaitRecord(uplink(end, "acknowledged") + uplink(end, "dropped"));
    report(end, delivered);

    assertAll(
        () -> assertFlat(held, "heap, KB", Holdings::heapKilobytes, 2048),
        () -> assertFlat(held, "metaspace, KB", Holdings::metaspaceKilobytes, 2048),
        () -> assertFlat(held, "threads", Holdings::threads, 2),
        () -> assertFlat(held, "file handles", Holdings::handles, 2),
        () -> assertFlat(held, "disk, KB", Holdings::diskKilobytes, 1024),
        () ->
            assertThat(delivered.missing)
                .as("holes in seq")
                .isLessThanOrEqualTo(uplink(end, "dropped")),
        () ->
            assertThat(uplink(end, "dropped") > 0)
                .as("drops, if and only if the outbox overflowed")
                .isEqualTo(suffered.containsKey(Fault.OVERFLOW)),
        () ->
            assertThat(
                    Math.max(
                        delivered.longestSilenceSeconds, life.seconds() - delivered.lastSeconds))
                .as("seconds without a record")
                .isLessThanOrEqualTo(2 * PARKED_RECORD_SECONDS),
        () ->
            assertThat(delivered.stepsBack + delivered.stepsForward)
                .as("clock steps seen")
                .isGreaterThan(LEGS / 2),
        () -> assertThat(delivered.totalKilowattHours).as("lifetime total").isPositive(),
        () -> assertThat(delivered.worstSocPoints).as("worst SOC error").isLessThan(5),
        () -> assertThat(delivered.rmsSocPoints()).as("RMS SOC error").isLessThan(2));
  }

  /**
   * After the kills, two legs bring the other faults once, so that their classes are loaded before
   * anything is measured. The last fifth swaps nothing, so that a leak inside one stage can show.
   */
  private Set<Fault> faults(int leg, int killLegs) {
    Set<Fault> faults = EnumSet.noneOf(Fault.class);
    faults.add(leg % 2 == 0 ? Fault.OUTAGE : Fault.FULL_DISK);
    if (leg < killLegs) {
      faults =
          leg % 2 == 0 ? EnumSet.of(Fault.KILL, Fault.OUTAGE) : EnumSet.of(Fault.KILL, Fault.SWAP);
    } else if (leg < LEGS - LEGS / 5) {
      faults.addAll(List.of(Fault.SWAP, Fault.SETTINGS));
      if (leg % 12 == 0 && LEG_SECONDS >= 7 * VehicleLife.DAY_SECONDS) {
        faults.add(Fault.OVERFLOW);
        faults.remove(Fault.SETTINGS);
      }
    }
    return faults;
  }

  private void drive(int leg, Set<Fault> faults) throws Exception {
    long startSeconds = life.seconds();
    String log = "leg-" + leg + ".csv";
    life.write(product.folder.resolve("config").resolve(log), (leg + 1) * LEG_SECONDS);
    if (faults.contains(Fault.OVERFLOW)) {
      configureUplink(1, 1);
    }
    if (faults.contains(Fault.OUTAGE)) {
      broker.stop();
    }
    if (faults.contains(Fault.FULL_DISK)) {
      disk.fill();
    }
    product.configure(
        "acquisition.replay",
        "file = " + log,
        "speed = " + Math.round(LEG_SECONDS / LEG_WALL_SECONDS));
    awaitTime(startSeconds + 1 + random.nextDouble(0.4) * LEG_SECONDS);
    if (faults.contains(Fault.FULL_DISK)) {
      awaitTime(startSeconds + 0.4 * LEG_SECONDS);
      awaitStatus(
          "a warning of the disk",
          status -> status.get("warnings").toString().matches("(?s).*(No space|too large).*"));
      disk.free();
    }
    if (faults.contains(Fault.KILL)) {
      product.killGateway();
      product.startGateway();
    }
    if (faults.contains(Fault.SETTINGS)) {
      configureUplink(random.nextInt(20, 60), 8);
      product.configure("monitoring", "temperature.high = " + random.nextInt(45, 55) + ", 55, 60");
      product.configure("prognostics", "end.soh = 0." + random.nextInt(70, 81));
    }
    if (faults.contains(Fault.SWAP)) {
      swap(leg);
    }
    awaitTime(life.seconds());
    if (faults.contains(Fault.OUTAGE)) {
      broker.start();
    }
    if (faults.contains(Fault.OVERFLOW)) {
      configureUplink(30, 8);
    }
    awaitStatus(
        "recovery",
        status ->
            Product.hasFinished(status)
                && uplink(status, "waiting") == 0
                && List.of().equals(status.get("failures")));
  }

  private void swap(int leg) throws Exception {
    List<String> arguments = new ArrayList<>(List.of("install", "--data", "data"));
    for (String name : SWAPPED) {
      arguments.add(Jars.rebuilt(product.shippedBundle(name), scratch, "leg " + leg).toString());
    }
    Product.Result result = product.run(arguments.toArray(String[]::new));
    assertThat(result.exitCode()).as(result.err()).isZero();
  }

  private void configureUplink(int recordSeconds, int megabytes) throws IOException {
    product.configure(
        "uplink.mqtt",
        "broker = " + broker.url(),
        "format = compact",
        "outbox.megabytes = " + megabytes,
        "driving.seconds = " + recordSeconds,
        "charging.seconds = " + recordSeconds,
        "parked.seconds = " + PARKED_RECORD_SECONDS,
        "send.driving.seconds = 1800",
        "send.charging.seconds = 1800");
  }

  private void watch() throws IOException {
    broker = new Mosquitto(product, new Mosquitto.Setup().persistent());
    Path notices = product.folder.resolve("watch.err");
    product.watchTelemetry(broker, notices);
  }

  private void awaitTime(double seconds) throws IOException {
    awaitStatus(
        "second " + seconds,
        status -> status.get("time_s") instanceof Number now && now.doubleValue() >= seconds);
  }

  private void awaitStatus(String what, Predicate<Map<String, Object>> condition)
      throws IOException {
    try {
      await()
          .pollDelay(Duration.ZERO)
          .pollInterval(Duration.ofMillis(200))
          .atMost(Duration.ofMinutes(3))
          .ignoreExceptions()
          .until(product::status, condition);
    } catch (ConditionTimeoutException never) {
      throw new AssertionError(
          "never came: "
              + what
              + "; the gateway said\n"
              + Files.readString(product.folder.resolve("gateway.err")),
          never);
    }
  }

  private Delivered awaitRecord(long seq) throws IOException {
    Path watched = product.folder.resolve("watched");
    WithOperator.eventually(
        () -> {
          String text = Files.readString(watched);
          return text.endsWith("\n") && text.lastIndexOf("\"seq\":" + seq + ",") >= 0;
        });
    return new Delivered(watched, life);
  }

  private void report(Map<String, Object> end, Delivered delivered) {
    System.out.printf(
        "seed %d: %d days, %d samples; legs with each fault: %s; the disk was %s%n",
        SEED, DAYS, life.samples(), suffered, disk.kind());
    System.out.printf(
        "%d records, %d missing, %d counted as dropped; longest silence %d s; clock steps: %d forward, %d back%n",
        delivered.records,
        delivered.missing,
        uplink(end, "dropped"),
        delivered.longestSilenceSeconds,
        delivered.stepsForward,
        delivered.stepsBack);
    System.out.printf(
        "SOC error in points: %.2f RMS, %.2f at worst; within its interval: %.3f; SOH %s, truly %.3f%n",
        delivered.rmsSocPoints(),
        delivered.worstSocPoints,
        delivered.shareWithinInterval(),
        end.get("soh"),
        life.trueSoh());
  }

  private static void assertFlat(
      List<Holdings> held, String what, ToLongFunction<Holdings> figure, long allowed) {
    long first = figure.applyAsLong(held.get(0));
    long most = held.stream().mapToLong(figure).max().orElseThrow();
    System.out.printf(
        "%s: first %d, most %d, last %d%n",
        what, first, most, figure.applyAsLong(held.get(held.size() - 1)));
    assertThat(most - first).as("growth of %s", what).isLessThanOrEqualTo(allowed);
  }

  private static long uplink(Map<String, Object> status, String key) {
    return ((Number) ((Map<?, ?>) status.get("uplink")).get(key)).longValue();
  }
}
