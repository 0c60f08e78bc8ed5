package org.packgate.launcher;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.felix.framework.Felix;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;

/**
 * A running Felix. Its cache is emptied at the start and removed at the end: our files are the
 * truth.
 */
final class Container implements AutoCloseable {
  private static final Logger LOG = System.getLogger("packgate.launcher");
  private static final Duration STOP = Duration.ofSeconds(20);
  private static final Duration STOP_WEDGED = Duration.ofSeconds(2);

  private final Framework framework;
  private final Path cache;

  Container(Path cache, Map<String, String> properties) throws IOException {
    this.cache = cache;
    Map<String, String> all = new HashMap<>(properties);
    all.put(Constants.FRAMEWORK_STORAGE, cache.toString());
    all.put(Constants.FRAMEWORK_STORAGE_CLEAN, Constants.FRAMEWORK_STORAGE_CLEAN_ONFIRSTINIT);
    all.put("felix.cache.locking", "false");
    // Otherwise each check of a change leaves a thread for each core idle for a minute.
    all.put("felix.resolver.parallelism", "1");
    // A shadow may be a rebuild of the estimator beside it.
    all.put(Constants.FRAMEWORK_BSNVERSION, Constants.FRAMEWORK_BSNVERSION_MULTIPLE);
    // Configurations hold secrets from the environment, which must not reach the disk.
    all.put("felix.cm.pm", "memory");
    framework = new Felix(all);
    try {
      framework.start();
    } catch (BundleException e) {
      throw new IOException("Felix does not start: " + e.getMessage(), e);
    }
  }

  BundleContext context() {
    return framework.getBundleContext();
  }

  Bundle install(BundleJar jar) throws BundleException {
    return context().installBundle(jar.location());
  }

  static void start(Bundle bundle) throws BundleException {
    if (bundle.getHeaders("").get(Constants.FRAGMENT_HOST) == null) {
      bundle.start(Bundle.START_TRANSIENT);
    }
  }

  boolean isRunning() {
    return framework.getState() == Bundle.ACTIVE;
  }

  /** Returns false if some of it runs on, because a bundle hangs. */
  boolean stop() {
    BundleContext context = context();
    List<Bundle> bundles =
        context == null
            ? List.of()
            : Stream.of(context.getBundles()).skip(1).sorted(Comparator.reverseOrder()).toList();
    boolean stopped = bundles.stream().noneMatch(Container::isBusy) && stopWithin(STOP);
    if (!stopped) {
      // Felix would wait for the one that hangs, and leave the rest holding ports and files.
      bundles.stream()
          .filter(
              bundle ->
                  bundle.getState() == Bundle.ACTIVE
                      && String.valueOf(bundle.getSymbolicName()).startsWith("org.packgate."))
          .forEach(Container::stopAlone);
      stopped = stopWithin(STOP_WEDGED);
    }
    try {
      Scratch.delete(cache);
    } catch (IOException | UncheckedIOException e) {
      LOG.log(Level.WARNING, "cannot remove " + cache, e);
    }
    return stopped;
  }

  @Override
  public void close() {
    stop();
  }

  private boolean stopWithin(Duration limit) {
    try {
      Deadline.run(
          "Felix does not stop",
          limit,
          () -> {
            framework.stop();
            framework.waitForStop(0);
          });
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private static void stopAlone(Bundle bundle) {
    try {
      Deadline.run(
          bundle.getSymbolicName() + " does not stop",
          Deadline.USUAL,
          () -> bundle.stop(Bundle.STOP_TRANSIENT));
    } catch (IOException e) {
      LOG.log(Level.WARNING, e.getMessage());
    }
  }

  private static boolean isBusy(Bundle bundle) {
    return (bundle.getState() & (Bundle.STARTING | Bundle.STOPPING)) != 0;
  }
}
