package org.packgate.launcher;

import java.io.IOException;
import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;

/** One Felix after another in this process, whose ID therefore lasts through a restart. */
final class FelixHost implements Host, AutoCloseable {
  private static final Logger LOG = System.getLogger("packgate.launcher");

  /** EX_TEMPFAIL of sysexits.h. */
  private static final int TRY_AGAIN = 75;

  private final Path config;
  private final Path data;
  private final Path cache;
  private volatile @Nullable Container container;
  private int opened;
  private boolean closed;

  FelixHost(Path config, Path data) throws IOException {
    this.config = config;
    this.data = data;
    cache = Scratch.fresh(data, "cache");
  }

  @Override
  public synchronized BundleContext open(boolean trial) throws IOException {
    if (closed) {
      throw new IOException("the gateway is stopping");
    }
    // Bundles unpack native libraries here. The JVM gives a path to one class loader only, so each
    // framework needs its own; and one that a power cut tore is never loaded.
    Path folder = Files.createDirectories(cache.resolve(String.valueOf(++opened)));
    System.setProperty("java.io.tmpdir", folder.toString());
    Container next =
        new Container(
            folder,
            Map.of(
                "packgate.config",
                config.toString(),
                "packgate.data",
                data.toString(),
                "packgate.trial",
                String.valueOf(trial)));
    container = next;
    return next.context();
  }

  @Override
  public synchronized void shut(Runnable beforeExit) {
    if (!stop()) {
      if (isService()) {
        beforeExit.run();
        LOG.log(
            Level.ERROR,
            "Felix does not stop; exiting, for the service manager to start the gateway again");
        Runtime.getRuntime().halt(TRY_AGAIN);
      }
      LOG.log(Level.WARNING, "Felix does not stop; a new one starts beside what is left of it");
    }
  }

  /** False if a bundle has stopped the framework. */
  boolean isSound() {
    Container now = container;
    return now == null || now.isRunning() || !now.equals(container);
  }

  @Override
  public synchronized void close() throws IOException {
    closed = true;
    stop();
    Scratch.delete(cache);
  }

  private boolean stop() {
    Container old = container;
    container = null;
    return old == null || old.stop();
  }

  /** A desktop's terminal inherits these too, but then the ID is another process's. */
  private static boolean isService() {
    String started = System.getenv("SYSTEMD_EXEC_PID");
    return System.getenv("INVOCATION_ID") != null
        && (started == null || started.equals(String.valueOf(ProcessHandle.current().pid())));
  }
}
