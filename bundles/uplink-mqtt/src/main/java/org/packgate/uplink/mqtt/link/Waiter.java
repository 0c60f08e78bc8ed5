package org.packgate.uplink.mqtt.link;

import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** The sender's one way to wait: until a time, or until something has happened. */
public final class Waiter {
  static final long NEVER = Long.MAX_VALUE;
  private final Semaphore wake = new Semaphore(0);
  private volatile long stoppedMillis = NEVER;

  /** Monotonic. */
  public static long nowMillis() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
  }

  /** Makes the sender look at everything again. */
  public void wake() {
    wake.release();
  }

  void stop() {
    stoppedMillis = nowMillis();
    wake();
  }

  boolean isStopping() {
    return stoppedMillis != NEVER;
  }

  /** The time this long after the stop, if there has been one. */
  long afterStop(long millis) {
    return isStopping() ? stoppedMillis + millis : NEVER;
  }

  void pauseUntil(long millis) throws InterruptedException {
    if (wake.tryAcquire(millis == NEVER ? NEVER : millis - nowMillis(), TimeUnit.MILLISECONDS)) {
      wake.drainPermits();
    }
  }
}
