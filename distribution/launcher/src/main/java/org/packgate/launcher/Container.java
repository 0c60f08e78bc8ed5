package org.packgate.launcher;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.felix.framework.Felix;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.wiring.FrameworkWiring;

/**
 * A running Felix. Its cache is emptied at the start and removed at the end: our files are the
 * truth.
 */
final class Container implements AutoCloseable {
  private static final long STOP_MILLIS = 30_000;

  private final Framework framework;
  private final Path cache;

  Container(Path cache, Map<String, String> properties) throws IOException {
    this.cache = cache;
    Map<String, String> all = new HashMap<>(properties);
    all.put(Constants.FRAMEWORK_STORAGE, cache.toString());
    all.put(Constants.FRAMEWORK_STORAGE_CLEAN, Constants.FRAMEWORK_STORAGE_CLEAN_ONFIRSTINIT);
    all.put("felix.cache.locking", "false");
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

  Optional<Bundle> find(String name) {
    return Stream.of(context().getBundles())
        .filter(bundle -> name.equals(bundle.getSymbolicName()))
        .findAny();
  }

  static void start(Bundle bundle) throws BundleException {
    if (bundle.getHeaders("").get(Constants.FRAGMENT_HOST) == null) {
      bundle.start(Bundle.START_TRANSIENT);
    }
  }

  /** Rewires whatever still uses the packages of a replaced bundle. Most swaps leave none. */
  void refresh() throws InterruptedException {
    FrameworkWiring wiring = framework.adapt(FrameworkWiring.class);
    if (!wiring.getRemovalPendingBundles().isEmpty()) {
      CountDownLatch done = new CountDownLatch(1);
      wiring.refreshBundles(null, event -> done.countDown());
      done.await(STOP_MILLIS, TimeUnit.MILLISECONDS);
    }
  }

  boolean isRunning() {
    return framework.getState() == Bundle.ACTIVE;
  }

  @Override
  public void close() throws IOException {
    try {
      framework.stop();
      framework.waitForStop(STOP_MILLIS);
    } catch (BundleException e) {
      throw new IOException("Felix does not stop: " + e.getMessage(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    Scratch.delete(cache);
  }
}
