package org.packgate.launcher;

import java.io.IOException;
import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Feeds a service manager's watchdog for as long as the gateway's status shows that it turns. */
final class Watchdog implements AutoCloseable {
  private static final Logger LOG = System.getLogger("packgate.launcher");

  /** Well past the 10 s after which the core itself replaces a thread that a stage has hung. */
  private static final double MOST_STALLED_SECONDS = 60;

  /** Enough for a restart of Felix and each fallback after it. */
  private static final long MOST_CORELESS_NANOS = TimeUnit.MINUTES.toNanos(5);

  private static final int LOOKS_PER_LIMIT = 4;

  interface Status {
    Map<String, @Nullable Object> get() throws IOException;
  }

  interface Listener {
    void tell(String... assignments) throws IOException, InterruptedException;
  }

  private final Status status;
  private final Listener listener;
  private final LongSupplier nanoClock;
  private long coreSeenNanos;
  private boolean announced;
  private @Nullable Thread thread;

  Watchdog(Status status, Listener listener, LongSupplier nanoClock) {
    this.status = status;
    this.listener = listener;
    this.nanoClock = nanoClock;
    coreSeenNanos = nanoClock.getAsLong();
  }

  /** A status call that hangs holds this thread, and so starves the watchdog too. */
  void start(Optional<Duration> limit) {
    Thread feeder = new Thread(() -> feed(limit), "packgate-watchdog");
    feeder.setDaemon(true);
    feeder.start();
    thread = feeder;
  }

  void look() throws InterruptedException {
    try {
      if (!announced) {
        listener.tell("READY=1");
        announced = true;
      }
      Optional<String> fault = fault(status.get());
      if (fault.isPresent()) {
        LOG.log(Level.ERROR, "not feeding the watchdog: " + fault.get());
      } else {
        listener.tell("WATCHDOG=1");
      }
    } catch (IOException | RuntimeException e) {
      LOG.log(Level.ERROR, "cannot feed the watchdog", e);
    }
  }

  @Override
  public void close() {
    if (thread != null) {
      thread.interrupt();
    }
  }

  private void feed(Optional<Duration> limit) {
    try {
      look();
      while (limit.isPresent()) {
        TimeUnit.NANOSECONDS.sleep(limit.get().toNanos() / LOOKS_PER_LIMIT);
        look();
      }
    } catch (InterruptedException expected) {
      // The gateway is stopping.
    }
  }

  private Optional<String> fault(Map<String, @Nullable Object> now) {
    if (now.get("waiting_for") instanceof List<?> missing && missing.contains("core")) {
      return nanoClock.getAsLong() - coreSeenNanos > MOST_CORELESS_NANOS
          ? Optional.of("the core has not come back")
          : Optional.empty();
    }
    coreSeenNanos = nanoClock.getAsLong();
    // An older core has no such figure, and is judged by answering at all.
    return now.get("stalled_s") instanceof Number stalled
            && stalled.doubleValue() > MOST_STALLED_SECONDS
        ? Optional.of("the pipeline has not turned for " + stalled.longValue() + " s")
        : Optional.empty();
  }
}
