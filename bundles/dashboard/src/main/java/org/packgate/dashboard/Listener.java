package org.packgate.dashboard;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.packgate.lib.web.Access;
import org.packgate.lib.web.Request;
import org.packgate.lib.web.Response;
import org.packgate.lib.web.WebServer;

/**
 * Holds the port. If it cannot be had, that is a warning and not a failure, and it is tried again.
 */
final class Listener implements AutoCloseable {
  private static final System.Logger LOG = System.getLogger(Dashboard.PID);

  private final Access access;
  private final Function<Request, Response> site;
  private final CountDownLatch closed = new CountDownLatch(1);
  private volatile @Nullable WebServer server;
  private volatile List<String> warnings = List.of();

  Listener(Access access, Function<Request, Response> site, Duration retry) {
    this.access = access;
    this.site = site;
    if (!settle()) {
      Thread thread = new Thread(() -> retry(retry), "packgate-dashboard");
      thread.setDaemon(true);
      thread.start();
    }
  }

  private void retry(Duration every) {
    try {
      boolean done = false;
      while (!done) {
        done = closed.await(every.toMillis(), TimeUnit.MILLISECONDS) || settle();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Returns whether there is nothing more to try. */
  private synchronized boolean settle() {
    if (closed.getCount() == 0) {
      return true;
    }
    try {
      WebServer started = WebServer.start(access, site);
      warnings = List.of();
      server = started;
      LOG.log(System.Logger.Level.INFO, "the dashboard is at " + started.url());
      return true;
    } catch (IOException e) {
      String warning =
          "the dashboard "
              + e.getMessage()
              + "; it keeps trying, or change "
              + Dashboard.PID
              + ".cfg";
      if (warnings.isEmpty()) {
        LOG.log(System.Logger.Level.WARNING, warning);
      }
      warnings = List.of(warning);
      return false;
    }
  }

  Map<String, Object> status() {
    WebServer present = server;
    return present == null
        ? Map.of("listening", false)
        : new TreeMap<>(Map.of("listening", true, "url", present.url()));
  }

  List<String> warnings() {
    return warnings;
  }

  @Override
  public synchronized void close() {
    closed.countDown();
    if (server != null) {
      server.close();
    }
  }
}
