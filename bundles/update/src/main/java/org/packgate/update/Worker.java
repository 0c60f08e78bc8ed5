package org.packgate.update;

import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Runs the updater when it is woken or due, on a thread that exists only while there is work. */
final class Worker {
  /** For work that is due only when it is woken. */
  static final long NEVER = Long.MAX_VALUE;

  private static final System.Logger LOG = System.getLogger(Worker.class.getName());
  private static final long RETRY_MILLIS = 5000;
  private static final long LONGEST_RETRY_MILLIS = 600_000;
  private static final long STOP_SECONDS = 3;

  private final ScheduledThreadPoolExecutor executor =
      new ScheduledThreadPoolExecutor(1, Worker::thread, new ThreadPoolExecutor.DiscardPolicy());
  private final AtomicBoolean woken = new AtomicBoolean();
  private volatile LongUnaryOperator work = nowMillis -> NEVER;
  private @Nullable Future<?> timer;
  private long retryMillis = RETRY_MILLIS;

  Worker() {
    executor.setKeepAliveTime(1, TimeUnit.MINUTES);
    executor.allowCoreThreadTimeOut(true);
    executor.setRemoveOnCancelPolicy(true);
    executor.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
  }

  /** The work takes monotonic milliseconds, and returns when it is next due. */
  void start(LongUnaryOperator pump) {
    work = pump;
    wake();
  }

  void wake() {
    if (!woken.getAndSet(true)) {
      executor.execute(this::run);
    }
  }

  /** Returns whether the work has ended. It is not interrupted, as that would tear a write. */
  boolean stop() {
    executor.shutdown();
    try {
      return executor.awaitTermination(STOP_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  private void run() {
    woken.set(false);
    if (executor.isShutdown()) {
      return;
    }
    long now = TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
    long due;
    try {
      due = work.applyAsLong(now);
      retryMillis = RETRY_MILLIS;
    } catch (RuntimeException e) {
      LOG.log(
          executor.isShutdown() ? System.Logger.Level.DEBUG : System.Logger.Level.WARNING,
          "the updater will try again",
          e);
      due = now + retryMillis;
      retryMillis = Math.min(2 * retryMillis, LONGEST_RETRY_MILLIS);
    }
    if (timer != null) {
      timer.cancel(false);
    }
    timer = due == NEVER ? null : executor.schedule(this::wake, due - now, TimeUnit.MILLISECONDS);
  }

  private static Thread thread(Runnable work) {
    Thread thread = new Thread(work, "packgate-update");
    thread.setDaemon(true);
    return thread;
  }
}
