package org.packgate.launcher;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;

/** The bundles in the container, each with the jar that it really runs from. */
final class RunningBundles {
  private final Container container;
  private final Map<String, BundleJar> jars = new ConcurrentSkipListMap<>();
  private final Map<String, String> hashes = new ConcurrentHashMap<>();

  RunningBundles(Container container) {
    this.container = container;
  }

  /**
   * Starts the shipped bundles with the installed ones over them; a broken installed one gives way.
   */
  void boot(
      Map<String, BundleJar> shipped, Map<String, BundleJar> installed, Consumer<String> warnings) {
    Map<String, BundleJar> wanted = new LinkedHashMap<>(shipped);
    wanted.putAll(installed);
    List<BundleJar> broken = new ArrayList<>();
    for (BundleJar jar : wanted.values()) {
      attempt(
          jar,
          warnings,
          () -> {
            container.install(jar);
            jars.put(jar.name(), jar);
          });
    }
    for (BundleJar jar : wanted.values()) {
      if (!attempt(jar, warnings, () -> start(jar.name()))) {
        broken.add(jar);
      }
    }
    for (BundleJar jar : broken) {
      BundleJar fallback = shipped.get(jar.name());
      if (fallback != null && !fallback.equals(jar)) {
        warnings.accept("the shipped " + jar.name() + " runs in place of the installed one");
        attempt(fallback, warnings, () -> put(fallback));
      }
    }
    broken.forEach(jar -> attempt(jar, warning -> {}, () -> start(jar.name())));
  }

  @Nullable BundleJar jarOf(String name) {
    return jars.get(name);
  }

  /** Installs a bundle, or replaces the one of its name, and leaves it stopped. */
  void put(BundleJar jar) throws BundleException, IOException {
    Optional<Bundle> present = container.find(jar.name());
    try (InputStream in = Files.newInputStream(jar.file())) {
      if (present.isPresent()) {
        present.get().stop(Bundle.STOP_TRANSIENT);
        present.get().update(in);
      } else {
        container.context().installBundle(jar.name(), in);
      }
    }
    jars.put(jar.name(), jar);
    hashes.remove(jar.name());
  }

  void remove(String name) throws BundleException {
    Optional<Bundle> present = container.find(name);
    if (present.isPresent()) {
      present.get().uninstall();
    }
    jars.remove(name);
  }

  List<String> active() {
    return jars.keySet().stream()
        .filter(
            name ->
                container
                    .find(name)
                    .filter(bundle -> bundle.getState() == Bundle.ACTIVE)
                    .isPresent())
        .toList();
  }

  /**
   * Rewires what a swap left on old packages, then starts those of these bundles that are stopped.
   */
  void resume(Collection<String> names) throws BundleException, InterruptedException {
    container.refresh();
    for (String name : names) {
      start(name);
    }
  }

  List<Map<String, String>> describe() throws IOException {
    List<Map<String, String>> described = new ArrayList<>();
    for (BundleJar jar : jars.values()) {
      Optional<Bundle> bundle = container.find(jar.name());
      if (bundle.isPresent()) {
        Map<String, String> entry = new LinkedHashMap<>();
        entry.put("name", jar.name());
        entry.put("version", bundle.get().getVersion().toString());
        entry.put("state", state(bundle.get()));
        entry.put("sha256", hash(jar));
        described.add(entry);
      }
    }
    return described;
  }

  private String hash(BundleJar jar) throws IOException {
    String hash = hashes.get(jar.name());
    if (hash == null) {
      hash = BundleJar.sha256(jar.file());
      hashes.put(jar.name(), hash);
    }
    return hash;
  }

  private void start(String name) throws BundleException {
    Container.start(
        container.find(name).orElseThrow(() -> new BundleException("it could not be installed")));
  }

  private static String state(Bundle bundle) {
    return switch (bundle.getState()) {
      case Bundle.ACTIVE -> "ACTIVE";
      case Bundle.STARTING -> "STARTING";
      case Bundle.STOPPING -> "STOPPING";
      case Bundle.RESOLVED -> "RESOLVED";
      case Bundle.INSTALLED -> "INSTALLED";
      default -> "UNINSTALLED";
    };
  }

  private interface Step {
    void run() throws BundleException, IOException;
  }

  private static boolean attempt(BundleJar jar, Consumer<String> warnings, Step step) {
    try {
      step.run();
      return true;
    } catch (BundleException | IOException e) {
      warnings.accept(jar.name() + " does not start: " + e.getMessage());
      return false;
    }
  }
}
