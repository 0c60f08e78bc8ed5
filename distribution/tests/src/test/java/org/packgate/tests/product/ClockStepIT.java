package org.packgate.tests.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** libfaketime steps the wall clock that the gateway's process sees, and no other clock. */
class ClockStepIT extends WithProduct {
  private static final List<Integer> STEP_YEARS = List.of(10, -10);

  @Test
  void stepsOfYearsStopNoTimerAndRestartNothing() throws Exception {
    Path offset = product.folder.resolve("offset");
    step(offset, 0);
    Mosquitto broker = new Mosquitto(product);
    configureDrive(3000, 10);
    product.configure("uplink.mqtt", "broker = " + broker.url(), "batch.seconds = 1");
    Path log = product.folder.resolve("gateway.err");
    product.start(
        List.of(
            "env",
            "LD_PRELOAD=" + library(),
            "FAKETIME_TIMESTAMP_FILE=" + offset,
            "FAKETIME_CACHE_DURATION=1",
            "FAKETIME_DONT_FAKE_MONOTONIC=1",
            "FAKETIME_FORCE_MONOTONIC_FIX=0",
            "NO_FAKE_STAT=1",
            product.tree.resolve("bin/packgate").toString(),
            "run",
            "--config",
            "config",
            "--data",
            "data"),
        product.folder.resolve("gateway.out"),
        log);
    awaitRecords(broker);

    for (int years : STEP_YEARS) {
      step(offset, years);
      // A bad file shows that the folder is still polled, and its line in the log shows the clock.
      String year = String.valueOf(LocalDate.now(ZoneOffset.UTC).plusDays(365L * years).getYear());
      int attempt = 0;
      do {
        assertThat(attempt).as("attempts to see the year %s", year).isLessThan(5);
        String key = "key" + year + "x" + attempt++;
        product.configure("monitoring", key + " = 1");
        WithOperator.eventually(() -> Files.readString(log).contains(key));
      } while (Files.readString(log).lines().noneMatch(line -> line.startsWith(year + "-")));
      awaitRecords(broker);
    }

    Map<String, Object> end = product.status();
    assertThat(Product.number(end, "samples"))
        .as("one sample a second, since one start")
        .isCloseTo(Product.number(end, "time_s") + 1, within(1.0));
    assertThat(Product.number(end, "stalled_s")).as("what the watchdog is fed on").isLessThan(60);
    assertThat(end).containsEntry("stale", false).containsEntry("failures", List.of());
    assertThat(Product.number(end, "soc"))
        .isCloseTo(undisturbedSoc((int) Product.number(end, "time_s")), within(0.002));
    assertThat(broker.log()).containsOnlyOnce(" as packgate-car ");
  }

  private double undisturbedSoc(int second) throws Exception {
    product.run(
        "replay", "--cell", "generic-nca", "--capacity", "3", "--out", "out", "config/drive.csv");
    List<String> rows = Files.readAllLines(product.folder.resolve("out/drive.estimates.csv"));
    int column = List.of(rows.get(0).split(",")).indexOf("soc");
    return Double.parseDouble(rows.get(1 + second).split(",")[column]);
  }

  private static void awaitRecords(Mosquitto broker) throws IOException {
    int before = broker.payloads("packgate/car/telemetry").size();
    WithOperator.eventually(() -> broker.payloads("packgate/car/telemetry").size() > before + 3);
  }

  private static void step(Path offset, int years) throws IOException {
    Path next =
        Files.writeString(offset.resolveSibling("offset.next"), "%+dd%n".formatted(365 * years));
    Files.move(next, offset, StandardCopyOption.ATOMIC_MOVE);
  }

  private static Path library() throws IOException {
    try (Stream<Path> folders = Files.list(Path.of("/usr/lib"))) {
      Optional<Path> found =
          folders
              .map(folder -> folder.resolve("faketime/libfaketimeMT.so.1"))
              .filter(Files::exists)
              .findAny();
      Programs.need("libfaketime", found.isPresent());
      return found.orElseThrow();
    }
  }
}
