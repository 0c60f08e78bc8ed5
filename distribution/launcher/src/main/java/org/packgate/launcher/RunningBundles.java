package org.packgate.launcher;

import java.io.IOException;
import java.io.InputStream;
import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.wiring.BundleWiring;
import org.osgi.framework.wiring.FrameworkWiring;
import org.packgate.lib.release.Hashes;

/**
 * The bundles in one framework, each with the jar that it really runs from, keyed as in a {@link
 * Lineup}.
 */
final class RunningBundles {
  private static final Logger LOG = System.getLogger("packgate.launcher");

  private final BundleContext context;
  private final Map<String, Placed> placed = new ConcurrentSkipListMap<>();

  /** Installed and not started: a successor before its swap, and the bundle it replaced after. */
  private final Map<String, Placed> beside = new HashMap<>();

  private long installedBeside;

  private static final class Placed {
    final Bundle bundle;
    final BundleJar jar;
    private @Nullable String hash;

    Placed(Bundle bundle, BundleJar jar) {
      this.bundle = bundle;
      this.jar = jar;
    }

    /** Not before it is asked for, which keeps a start fast. */
    synchronized String hash() throws IOException {
      if (hash == null) {
        hash = Hashes.of(jar.file());
      }
      return hash;
    }
  }

  RunningBundles(BundleContext context) {
    this.context = context;
  }

  Services services() {
    return new Services(context);
  }

  List<Bundle> bundles() {
    return placed.values().stream().map(each -> each.bundle).toList();
  }

  Optional<Bundle> find(String key) {
    return Optional.ofNullable(placed.get(key)).map(each -> each.bundle);
  }

  /** Fills a new framework. A bundle that it came with is taken as it is. */
  void install(Lineup lineup) throws IOException {
    Map<String, Bundle> given = new HashMap<>();
    Stream.of(context.getBundles())
        .skip(1)
        .forEach(bundle -> given.put(bundle.getSymbolicName(), bundle));
    for (Map.Entry<String, BundleJar> entry : lineup.jars().entrySet()) {
      String key = entry.getKey();
      BundleJar jar = entry.getValue();
      try {
        if (key.startsWith(Lineup.SHADOW)) {
          put(key, jar);
        } else {
          placed.put(
              key,
              new Placed(
                  given.containsKey(key) ? given.get(key) : context.installBundle(jar.location()),
                  jar));
        }
      } catch (BundleException e) {
        throw new IOException(jar.name() + " cannot be installed: " + e.getMessage(), e);
      }
    }
  }

  /** The bundles that would be added, replaced or removed. */
  Set<String> changedBy(Lineup next) throws IOException {
    Set<String> changed = new TreeSet<>(placed.keySet());
    changed.addAll(next.jars().keySet());
    for (Map.Entry<String, BundleJar> entry : next.jars().entrySet()) {
      Placed now = placed.get(entry.getKey());
      Path file = entry.getValue().file();
      if (now != null && (now.jar.file().equals(file) || Contents.isSound(file, now.hash()))) {
        changed.remove(entry.getKey());
      }
    }
    return changed;
  }

  /** Whether swapping these would change only code, as {@link Outline#isAlike} has it. */
  boolean differOnlyInCode(Set<String> keys, Lineup next) throws IOException {
    for (String key : keys) {
      Placed now = placed.get(key);
      BundleJar coming = next.jars().get(key);
      if (now == null
          || coming == null
          || now.bundle.getState() != Bundle.ACTIVE
          || isUsed(now.bundle)
          || !Outline.isAlike(now.jar, coming)) {
        return false;
      }
    }
    return true;
  }

  /** Whether swapping these would take down the trial itself, or a bundle that is to stay up. */
  boolean needRestart(Set<String> keys, Lineup next) {
    for (String key : keys) {
      BundleJar coming = next.jars().get(key);
      if (Lineup.SUPERVISED.contains(key)
          || (coming != null && coming.fragment())
          || find(key).filter(RunningBundles::isUsed).isPresent()) {
        return true;
      }
    }
    return false;
  }

  /** Installs and resolves these while the present ones run, for {@link #changeOver}. */
  void installBeside(Set<String> keys, Lineup next) throws IOException {
    for (String key : keys) {
      BundleJar jar = Objects.requireNonNull(next.jars().get(key));
      Deadline.run(
          key + " cannot be installed",
          Deadline.USUAL,
          () -> {
            try (InputStream in = Files.newInputStream(jar.file())) {
              beside.put(
                  key, new Placed(context.installBundle(key + "#" + ++installedBeside, in), jar));
            }
          });
    }
    Resolution.require(context, beside.values().stream().map(each -> each.bundle).toList());
  }

  /** Puts the bundles from beside in the place of the stopped ones. */
  void changeOver() {
    beside.replaceAll(placed::put);
  }

  void removeBeside() throws IOException {
    for (String key : List.copyOf(beside.keySet())) {
      Deadline.run(
          key + " cannot be removed",
          Deadline.USUAL,
          Objects.requireNonNull(beside.remove(key)).bundle::uninstall);
    }
    refresh();
  }

  /** One that hangs and gives way is stopped all the same: else it could never be replaced. */
  void stop(Set<String> keys) throws IOException {
    for (String key : keys) {
      Placed now = placed.get(key);
      try {
        if (now != null && !now.jar.fragment()) {
          Deadline.run(
              key + " does not stop", Deadline.USUAL, () -> now.bundle.stop(Bundle.STOP_TRANSIENT));
        }
      } catch (Deadline.Wedged e) {
        throw e;
      } catch (IOException e) {
        LOG.log(Level.WARNING, e.getMessage());
      }
    }
  }

  /** Replaces, adds or removes these stopped bundles, and starts none. */
  void exchange(Set<String> keys, Lineup next) throws IOException {
    for (String key : keys) {
      BundleJar jar = next.jars().get(key);
      Deadline.run(
          key + " cannot be installed",
          Deadline.USUAL,
          () -> {
            if (jar == null) {
              remove(key);
            } else {
              put(key, jar);
            }
          });
    }
    refresh();
  }

  private void refresh() throws IOException {
    FrameworkWiring wiring = context.getBundle(0).adapt(FrameworkWiring.class);
    if (!wiring.getRemovalPendingBundles().isEmpty()) {
      CountDownLatch done = new CountDownLatch(1);
      wiring.refreshBundles(null, event -> done.countDown());
      Deadline.run("Felix does not let go of the old bundles", Deadline.USUAL, done::await);
    }
  }

  void resolve(Collection<String> keys) throws IOException {
    Resolution.require(context, keys.stream().flatMap(key -> find(key).stream()).toList());
  }

  void start(String key, Duration limit) throws IOException {
    Placed now = placed.get(key);
    if (now != null) {
      Deadline.run(key + " does not start", limit, () -> Container.start(now.bundle));
    }
  }

  List<Map<String, String>> describe(boolean shadows) throws IOException {
    List<Map<String, String>> described = new ArrayList<>();
    for (Map.Entry<String, Placed> entry : placed.entrySet()) {
      Placed each = entry.getValue();
      if (entry.getKey().startsWith(Lineup.SHADOW) == shadows) {
        Map<String, String> fields = new LinkedHashMap<>();
        fields.put("name", each.jar.name());
        fields.put("version", each.bundle.getVersion().toString());
        fields.put("state", state(each.bundle));
        fields.put("sha256", each.hash());
        described.add(fields);
      }
    }
    return described;
  }

  private void put(String key, BundleJar jar) throws BundleException, IOException {
    Bundle bundle = find(key).orElse(null);
    try (InputStream in = Files.newInputStream(jar.file())) {
      if (bundle == null) {
        bundle = context.installBundle(key, in);
      } else {
        bundle.update(in);
      }
    }
    placed.put(key, new Placed(bundle, jar));
  }

  private void remove(String key) throws BundleException {
    Placed now = placed.get(key);
    if (now != null) {
      now.bundle.uninstall();
      placed.remove(key);
    }
  }

  private static boolean isUsed(Bundle bundle) {
    BundleWiring wiring = bundle.adapt(BundleWiring.class);
    return wiring != null
        && (bundle.getHeaders("").get(Constants.FRAGMENT_HOST) != null
            || wiring.getProvidedWires(null).stream()
                .anyMatch(wire -> !wire.getRequirer().getBundle().equals(bundle)));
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
}
