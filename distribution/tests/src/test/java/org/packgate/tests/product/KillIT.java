package org.packgate.tests.product;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.packgate.lib.release.Hashes;
import org.packgate.tests.Jars;

/**
 * Kills the gateway during releases of two bundles and a file, each release a generation of all
 * three.
 */
class KillIT extends WithOperator {
  private static final boolean ALL = Boolean.getBoolean(FULL);
  private static final String FILE = "packgate.pack.cfg";
  private static final String BY_SWAP = "monitoring";
  private static final String BY_CHANGE_OVER = "calibration";
  private static final String BY_RESTART = "core";
  private static final int MOMENTS_A_SEED = 50;

  private record Generation(Map<String, String> bundles, String file) {}

  private interface Moment {
    void await(Running operator, int loggedBefore) throws Exception;
  }

  private Generation committed;
  private int generations;

  static Stream<Arguments> steps() {
    return ALL
        ? Stream.of(
            Arguments.of(
                BY_SWAP,
                List.of(
                    "begun",
                    "samples held",
                    "bundles stopped",
                    "bundles and files exchanged",
                    "configuration applied",
                    "new set started",
                    "committing",
                    "committed")),
            Arguments.of(
                BY_CHANGE_OVER,
                List.of(
                    "bundles installed",
                    "samples held",
                    "bundles stopped",
                    "samples flow",
                    "committed")),
            Arguments.of(
                BY_RESTART,
                List.of(
                    "begun",
                    "restarting",
                    "old set stopped",
                    "new set started",
                    "committing",
                    "committed")))
        : Stream.of(
            Arguments.of(BY_SWAP, List.of("bundles and files exchanged", "committed")),
            Arguments.of(BY_CHANGE_OVER, List.of("bundles stopped")),
            Arguments.of(BY_RESTART, List.of("new set started")));
  }

  @BeforeEach
  void drive() throws Exception {
    product.startGateway();
    committed = settled();
  }

  @ParameterizedTest
  @MethodSource("steps")
  void killAtAStepLeavesOneWholeSet(String second, List<String> steps) throws Exception {
    for (String step : steps) {
      boolean kept =
          killDuringRelease(second, (operator, before) -> awaitLog(before, ": " + step + "\n"));
      if (step.equals("committed")) {
        assertThat(kept).isTrue();
      } else if (!step.equals("committing")) {
        assertThat(kept).as(step).isFalse();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  @EnabledIfSystemProperty(named = FULL, matches = "true")
  void killAtARandomMomentLeavesOneWholeSet(int seed) throws Exception {
    String second = List.of(BY_SWAP, BY_SWAP, BY_CHANGE_OVER, BY_RESTART).get(seed - 1);
    long[] spanNanos = {0};
    killDuringRelease(
        second,
        (operator, before) -> {
          awaitPublished(operator);
          long start = System.nanoTime();
          awaitLog(before, ": committed\n");
          spanNanos[0] = System.nanoTime() - start;
        });
    Random random = new Random(seed);
    for (int moment = 1; moment <= MOMENTS_A_SEED; moment++) {
      long nanos = (long) (1.1 * random.nextDouble() * spanNanos[0]);
      boolean kept =
          killDuringRelease(
              second,
              (operator, before) -> {
                awaitPublished(operator);
                TimeUnit.NANOSECONDS.sleep(nanos);
              });
      System.out.printf(
          "seed %d, kill %d, at %d ms: %s set%n",
          seed, moment, nanos / 1_000_000, kept ? "new" : "old");
    }
  }

  /** Tells whether the release ended as committed. */
  private boolean killDuringRelease(String second, Moment moment) throws Exception {
    String mark = "generation " + ++generations;
    Path estimator = rebuilt(mark);
    Path other = Jars.rebuilt(product.shippedBundle(second), scratch, mark);
    Path file =
        Files.write(
            scratch.resolve(FILE),
            List.of("# " + mark, "id = car", "cell = generic-nca", "capacity = 3"));
    Map<String, String> bundles = new TreeMap<>(committed.bundles());
    bundles.put(FUSED, Hashes.of(estimator));
    bundles.put("org.packgate." + second, Hashes.of(other));
    // Only a release of code alone is installed beside what runs.
    boolean codeAlone = second.equals(BY_CHANGE_OVER);
    Generation next = new Generation(bundles, codeAlone ? committed.file() : Hashes.of(file));

    int before = log().length();
    Running operator =
        codeAlone
            ? release("update", "--gate", "1", estimator, other)
            : release("update", "--gate", "1", estimator, other, file);
    moment.await(operator, before);
    product.killGateway();
    product.startGateway();
    assertThat(settled()).isIn(committed, next);

    assertThat(operator.process().waitFor(2, TimeUnit.MINUTES))
        .as("the release ends: %s", Files.readString(operator.err()))
        .isTrue();
    boolean kept = operator.process().exitValue() == 0;
    operator.ends(kept ? 0 : 1, kept ? "car: committed" : "interrupted");
    committed = kept ? next : committed;
    assertThat(settled()).isEqualTo(committed);
    Path laid = product.folder.resolve("data/overlay/" + FILE);
    assertThat(Files.exists(laid) ? Hashes.of(laid) : "").isEqualTo(committed.file());
    return kept;
  }

  /** What runs outside a trial. A release that was killed before its trial may begin it at once. */
  private Generation settled() {
    Map<String, Object> status =
        product.until(now -> !((Map<?, ?>) now.get("set")).get("mode").equals("trial"));
    Map<?, ?> set = (Map<?, ?>) status.get("set");
    assertThat(set.get("mode")).isEqualTo("normal");
    Map<String, String> bundles = new TreeMap<>();
    for (Object each : (List<?>) status.get("bundles")) {
      Map<?, ?> bundle = (Map<?, ?>) each;
      bundles.put(bundle.get("name").toString(), bundle.get("sha256").toString());
    }
    return new Generation(bundles, Objects.toString(((Map<?, ?>) set.get("files")).get(FILE), ""));
  }

  private String log() throws IOException {
    return Files.readString(product.folder.resolve("gateway.err"), ISO_8859_1);
  }

  private void awaitLog(int from, String line) {
    soon(() -> log().indexOf(line, from) >= 0);
  }

  private static void awaitPublished(Running operator) {
    soon(() -> Files.size(operator.err()) > 0);
  }

  private static void soon(Callable<Boolean> condition) {
    await()
        .pollInSameThread()
        .dontCatchUncaughtExceptions()
        .pollInterval(Duration.ofMillis(3))
        .atMost(Duration.ofMinutes(2))
        .until(condition);
  }
}
