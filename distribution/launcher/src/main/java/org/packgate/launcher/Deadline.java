package org.packgate.launcher;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.osgi.framework.BundleException;

/** Runs bundles' code on a thread of its own, so that the launcher outlasts a hang. */
final class Deadline {
  static final Duration USUAL = Duration.ofSeconds(10);
  private static final long GRACE_MILLIS = 2000;

  interface Step {
    void run() throws Exception;
  }

  /** The code overran, and gave way when it was interrupted. */
  static class Hung extends IOException {
    private static final long serialVersionUID = 1;

    Hung(String message) {
      super(message);
    }
  }

  /** The code runs still, with whatever locks of Felix it took. */
  static final class Wedged extends IOException {
    private static final long serialVersionUID = 1;

    Wedged(String message) {
      super(message);
    }
  }

  private Deadline() {}

  /** A failure's message begins with {@code failed}, such as "x does not start". */
  static void run(String failed, Duration limit, Step step) throws IOException {
    call(
        failed,
        limit,
        () -> {
          step.run();
          return true;
        });
  }

  static <T> T call(String failed, Duration limit, Callable<T> work) throws IOException {
    FutureTask<T> task = new FutureTask<>(work);
    Thread thread = new Thread(task, "packgate-step");
    thread.setDaemon(true);
    thread.start();
    try {
      return task.get(limit.toMillis(), TimeUnit.MILLISECONDS);
    } catch (ExecutionException e) {
      throw new IOException(failed + ": " + rootCause(e), e);
    } catch (InterruptedException e) {
      thread.interrupt();
      Thread.currentThread().interrupt();
      throw new IOException(failed + ": interrupted", e);
    } catch (TimeoutException e) {
      String message = failed + ": it hangs, and was interrupted after " + limit.toSeconds() + " s";
      throw givesWay(thread) ? new Hung(message) : new Wedged(message);
    }
  }

  private static boolean givesWay(Thread thread) {
    thread.interrupt();
    try {
      thread.join(GRACE_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return !thread.isAlive();
  }

  private static String rootCause(Throwable thrown) {
    Throwable root = thrown;
    for (int depth = 0; depth < 16 && root.getCause() != null; depth++) {
      root = root.getCause();
    }
    return root instanceof BundleException
        ? String.valueOf(root.getMessage()).replaceFirst("(?s) Unresolved requirements:.*", "")
        : root.toString();
  }
}
