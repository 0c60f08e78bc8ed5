package org.packgate.launcher;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Judges from the core's status whether bundles have come up. The updater judges their health. */
final class Gate {
  /** A little over the 10 s after which the core names a stage that hangs. */
  private static final Duration SETTLE = Duration.ofSeconds(13);

  private static final Duration FIRST_SAMPLE = Duration.ofSeconds(1);
  private static final long POLL_MILLIS = 10;

  private final Map<String, ?> before;
  private final Set<String> changed;

  /** What was wrong {@code before} is held only against the {@code changed} bundles. */
  Gate(Map<String, ?> before, Set<String> changed) {
    this.before = before;
    this.changed = changed;
  }

  void awaitStages(Services services) throws IOException {
    List<?> awaited = watch(services, SETTLE, status -> awaited(status).isEmpty());
    if (!awaited.isEmpty()) {
      throw new IOException("the gateway is left waiting for " + awaited);
    }
  }

  /** Gives the new stages a sample to fail on, if samples come. */
  void awaitSample(Services services) throws IOException {
    Object samples = statusOf(services).get("samples");
    watch(
        services,
        FIRST_SAMPLE,
        status ->
            Boolean.TRUE.equals(status.get("stale"))
                || !Objects.equals(samples, status.get("samples")));
  }

  /** Fails if the core is absent, or a component of a vital bundle could not activate. */
  static void requireVitals(Services services) throws IOException {
    Map<String, ?> status = statusOf(services);
    if (!status.containsKey("failures")) {
      throw new IOException(Lineup.CORE + " could not activate");
    }
    for (Object failure : list(status, "failures")) {
      if (failure instanceof Map<?, ?> fields
          && Lineup.isVital(String.valueOf(fields.get("bundle")))
          && String.valueOf(fields.get("reason")).startsWith("could not activate")) {
        throw new IOException(fields.get("bundle") + " " + fields.get("reason"));
      }
    }
  }

  static Map<String, ?> statusOf(Services services) throws IOException {
    return Deadline.call("the core gives no status", Deadline.USUAL, services::status);
  }

  private List<?> watch(Services services, Duration limit, Predicate<Map<String, ?>> done)
      throws IOException {
    long end = System.nanoTime() + limit.toNanos();
    while (true) {
      Map<String, ?> status = statusOf(services);
      for (Object failure : list(status, "failures")) {
        if (failure instanceof Map<?, ?> fields && isToBlame(fields.get("bundle"))) {
          throw new IOException(fields.get("bundle") + " " + fields.get("reason"));
        }
      }
      if (done.test(status) || System.nanoTime() - end > 0) {
        return awaited(status);
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
    }
  }

  private boolean isToBlame(@Nullable Object bundle) {
    return changed.contains(String.valueOf(bundle))
        || list(before, "failures").stream()
            .noneMatch(
                old ->
                    old instanceof Map<?, ?> fields
                        && Objects.equals(bundle, fields.get("bundle")));
  }

  private List<?> awaited(Map<String, ?> status) {
    return list(status, "waiting_for").stream()
        .filter(name -> !list(before, "waiting_for").contains(name))
        .toList();
  }

  private static List<?> list(Map<String, ?> status, String key) {
    return status.get(key) instanceof List<?> list ? list : List.of();
  }
}
