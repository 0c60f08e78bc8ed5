package org.packgate.cli;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Turns SIGTERM and Ctrl-C into a request that a command winds down, with its own exit code. */
public final class StopSignal {
  private static final long WIND_DOWN_MILLIS = 60_000;
  private static final CompletableFuture<Integer> EXIT_CODE = new CompletableFuture<>();

  private final CountDownLatch asked = new CountDownLatch(1);

  private StopSignal() {}

  public static StopSignal listen() {
    StopSignal signal = new StopSignal();
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  signal.asked.countDown();
                  Runtime.getRuntime()
                      .halt(
                          EXIT_CODE
                              .completeOnTimeout(1, WIND_DOWN_MILLIS, TimeUnit.MILLISECONDS)
                              .join());
                },
                "packgate-stop"));
    return signal;
  }

  static void exit(int code) {
    EXIT_CODE.complete(code);
    System.exit(code);
  }

  /** Waits at most so long, and tells whether a stop was asked for. */
  public boolean await(double seconds) throws InterruptedException {
    return asked.await((long) (seconds * 1e9), TimeUnit.NANOSECONDS);
  }
}
