package org.packgate.launcher;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleException;

/** Replaces some bundles in the running gateway: all of them, or none. */
final class Swap {
  private static final long SETTLE_MILLIS = 10_000;
  private static final long POLL_MILLIS = 10;

  private final RunningBundles running;
  private final InstalledBundles installed;
  private final Supplier<Map<String, @Nullable Object>> status;

  Swap(
      RunningBundles running,
      InstalledBundles installed,
      Supplier<Map<String, @Nullable Object>> status) {
    this.running = running;
    this.installed = installed;
    this.status = status;
  }

  /** Returns once the new bundles run and will be there after a restart. */
  void apply(List<BundleJar> jars) throws IOException, InterruptedException {
    Map<String, Optional<BundleJar>> before = new LinkedHashMap<>();
    for (BundleJar jar : jars) {
      if (before.put(jar.name(), Optional.ofNullable(running.jarOf(jar.name()))) != null) {
        throw new IOException("two of the jars are both " + jar.name());
      }
    }
    List<?> awaitedBefore = list(status.get(), "waiting_for");
    List<String> active = running.active();
    try {
      for (BundleJar jar : jars) {
        running.put(jar);
      }
      running.resume(Stream.concat(before.keySet().stream(), active.stream()).toList());
      awaitSettled(before.keySet(), awaitedBefore);
      installed.commit(jars);
    } catch (BundleException | IOException e) {
      String reason =
          String.valueOf(e.getMessage()).replaceFirst("(?s) Unresolved requirements:.*", "");
      throw new IOException(reason + "; " + restore(before, active), e);
    }
  }

  private void awaitSettled(Set<String> names, List<?> awaitedBefore)
      throws IOException, InterruptedException {
    for (long waited = 0; ; waited += POLL_MILLIS) {
      Map<String, @Nullable Object> now = status.get();
      for (Object failure : list(now, "failures")) {
        if (failure instanceof Map<?, ?> fields
            && names.contains(String.valueOf(fields.get("bundle")))) {
          throw new IOException(fields.get("bundle") + " " + fields.get("reason"));
        }
      }
      List<?> awaited =
          list(now, "waiting_for").stream().filter(name -> !awaitedBefore.contains(name)).toList();
      if (awaited.isEmpty()) {
        return;
      }
      if (waited >= SETTLE_MILLIS) {
        throw new IOException("the gateway is left waiting for " + awaited);
      }
      Thread.sleep(POLL_MILLIS);
    }
  }

  private String restore(Map<String, Optional<BundleJar>> before, List<String> active)
      throws InterruptedException {
    try {
      for (Map.Entry<String, Optional<BundleJar>> entry : before.entrySet()) {
        if (entry.getValue().isPresent()) {
          running.put(entry.getValue().get());
        } else {
          running.remove(entry.getKey());
        }
      }
      running.resume(active);
      return "nothing was changed";
    } catch (BundleException | IOException e) {
      return "the bundles from before do not start again either, so restart the gateway: "
          + e.getMessage();
    }
  }

  private static List<?> list(Map<String, @Nullable Object> status, String key) {
    return status.get(key) instanceof List<?> list ? list : List.of();
  }
}
