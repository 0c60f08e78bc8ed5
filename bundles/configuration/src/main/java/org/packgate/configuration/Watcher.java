package org.packgate.configuration;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.ServiceRegistration;
import org.osgi.framework.SynchronousBundleListener;
import org.packgate.api.settings.Folders;
import org.packgate.api.settings.Settings;
import org.packgate.api.status.StatusReporter;

/** Applies the folder at the start, and again whenever a file or a bundle changes. */
final class Watcher implements StatusReporter {
  private static final System.Logger LOG = System.getLogger(Watcher.class.getName());
  private static final long IDLE_MILLIS = 10_000;
  private static final long UNHEARD_MILLIS = 2000;
  private static final long BUSY_MILLIS = 100;
  private static final long START_LIMIT_MILLIS = 3000;
  private static final long RELOAD_SECONDS = 30;

  /** A refused file may only be waiting for another that it names. */
  private static final long RETRY_MILLIS = 5000;

  /** Loading a check resolves its bundle, and Felix fails an update that races with that. */
  private static final long BUNDLES_QUIET_MILLIS = 250;

  private final BundleContext context;
  private final AdminDelivery delivery;
  private final SettledFiles files;
  private final Applier applier;
  private final Notices notices;
  private final Thread thread = new Thread(this::watch, "packgate-configuration");
  private final Semaphore wake = new Semaphore(0);
  private final AtomicBoolean bundlesChanged = new AtomicBoolean();
  private final SynchronousBundleListener bundleListener = this::bundleChanged;
  private final List<ServiceRegistration<?>> registrations = new CopyOnWriteArrayList<>();
  private volatile long bundleEventMillis = nowMillis();
  private volatile boolean delivered;
  private volatile boolean stopping;
  private Catalog catalog;
  private boolean due;
  private long appliedMillis = nowMillis();

  Watcher(BundleContext context, AdminDelivery delivery, Folders folders) {
    this.context = context;
    this.delivery = delivery;
    ConfigFolder folder = new ConfigFolder(folders.config(), folders.overlay());
    files = new SettledFiles(folder);
    notices = new Notices(folder.path(), wake::release);
    LastGood lastGood =
        new LastGood(
            folders.data().resolve("configuration"),
            problem -> LOG.log(System.Logger.Level.WARNING, problem));
    applier = new Applier(folder, lastGood, new Environment(System::getenv), delivery);
    context.addBundleListener(bundleListener);
    catalog = InstalledBundles.catalog(context);
  }

  /** Makes the first pass on the thread that starts the bundles, so as not to race with it. */
  void start() throws IOException, InterruptedException {
    long deadline = nowMillis() + START_LIMIT_MILLIS;
    files.start(nowMillis(), System.currentTimeMillis());
    while (files.isChanging() && nowMillis() < deadline) {
      Thread.sleep(BUSY_MILLIS / 4);
      files.start(nowMillis(), System.currentTimeMillis());
    }
    applier.apply(files, catalog);
    registrations.add(context.registerService(StatusReporter.class, this, null));
    registrations.add(
        delivery.afterDelivery(
            context,
            () -> {
              delivered = true;
              wake.release();
            }));
    thread.setDaemon(true);
    thread.start();
  }

  void stop() throws InterruptedException, IOException {
    stopping = true;
    wake.release();
    context.removeBundleListener(bundleListener);
    thread.join(RETRY_MILLIS);
    registrations.forEach(ServiceRegistration::unregister);
    notices.close();
  }

  @Override
  public String section() {
    return "configuration";
  }

  @Override
  public Map<String, Object> status() {
    return Map.of("in_force", applier.filesInForce(), "from_releases", applier.filesFromReleases());
  }

  @Override
  public List<String> warnings() {
    return applier.problems();
  }

  private void bundleChanged(BundleEvent event) {
    bundleEventMillis = nowMillis();
    if ((event.getType() & (BundleEvent.INSTALLED | BundleEvent.UPDATED | BundleEvent.UNINSTALLED))
        != 0) {
      bundlesChanged.set(true);
      wake.release();
    }
  }

  /**
   * Applies a release's files for the bundles now installed, and returns the errors once the
   * components have them.
   */
  List<String> reload() throws IOException, InterruptedException {
    List<String> errors;
    synchronized (files) {
      bundlesChanged.set(true);
      files.settleReleases(nowMillis());
      apply();
      errors = applier.errors();
    }
    CountDownLatch heard = new CountDownLatch(1);
    ServiceRegistration<?> listener = delivery.afterDelivery(context, heard::countDown);
    try {
      if (!heard.await(RELOAD_SECONDS, TimeUnit.SECONDS)) {
        throw new IOException(
            "a component has not taken its configuration in " + RELOAD_SECONDS + " s");
      }
      return errors;
    } finally {
      listener.unregister();
    }
  }

  private void watch() {
    boolean announced = false;
    long millis = BUSY_MILLIS;
    while (pause(millis)) {
      try {
        if (delivered && !announced) {
          announced = true;
          registrations.add(context.registerService(Settings.class, applier, null));
        }
        // Listening comes first, so that no change falls between the two.
        long idle = !notices.listen() ? UNHEARD_MILLIS : IDLE_MILLIS;
        millis = look() ? BUSY_MILLIS : applier.problems().isEmpty() ? idle : UNHEARD_MILLIS;
      } catch (RuntimeException e) {
        LOG.log(System.Logger.Level.ERROR, "the configuration could not be applied", e);
      }
    }
  }

  /** Tells whether to look again soon. */
  private boolean look() {
    synchronized (files) {
      long now = nowMillis();
      due |= files.poll(now);
      due |=
          bundlesChanged.get()
              || (!applier.problems().isEmpty() && now - appliedMillis >= RETRY_MILLIS);
      if (due && now - bundleEventMillis >= BUNDLES_QUIET_MILLIS) {
        apply();
      }
      return due || files.isChanging();
    }
  }

  private void apply() {
    due = false;
    appliedMillis = nowMillis();
    if (bundlesChanged.getAndSet(false)) {
      catalog = InstalledBundles.catalog(context);
    }
    applier.apply(files, catalog);
  }

  /** Returns false once it is time to stop. */
  private boolean pause(long millis) {
    try {
      if (wake.tryAcquire(millis, TimeUnit.MILLISECONDS)) {
        wake.drainPermits();
      }
      return !stopping;
    } catch (InterruptedException e) {
      return false;
    }
  }

  private static long nowMillis() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
  }
}
