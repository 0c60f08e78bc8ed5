package org.packgate.uplink.mqtt.telemetry;

import java.util.function.LongSupplier;

/**
 * Holds records back so that many share a message, and says when they may go. Times in milliseconds
 * are monotonic.
 */
public final class Dispatch {
  private static final long QUIET_MILLIS = 3000;
  private final LongSupplier nextSeq;
  private final Runnable hurry;
  private long releasedUntil;
  private boolean holding;
  private double heldSeconds;
  private long heldMillis;
  private double periodSeconds;
  private long sampledMillis;
  private long spacingMillis;

  /**
   * Whatever waits already may go at once.
   *
   * @param nextSeq the number of the next record to be made
   * @param hurry has the released records written and sent
   */
  public Dispatch(LongSupplier nextSeq, Runnable hurry, long nowMillis) {
    this.nextSeq = nextSeq;
    this.hurry = hurry;
    releasedUntil = nextSeq.getAsLong();
    sampledMillis = nowMillis;
  }

  /** At every sample, after its record if it made one. Returns whether a hold has begun. */
  public synchronized boolean sampled(
      double elapsedSeconds, boolean recorded, double sendSeconds, long nowMillis) {
    spacingMillis = nowMillis - sampledMillis;
    sampledMillis = nowMillis;
    periodSeconds = sendSeconds;
    boolean begun = recorded && !holding;
    if (sendSeconds == 0) {
      holding = false;
      releasedUntil = Long.MAX_VALUE;
      return false;
    }
    if (begun) {
      holding = true;
      heldSeconds = elapsedSeconds;
      heldMillis = nowMillis;
      releasedUntil = Math.min(releasedUntil, nextSeq.getAsLong() - 1);
    } else if (holding && elapsedSeconds - heldSeconds >= sendSeconds) {
      release();
    }
    return begun;
  }

  /** Lets every record so far go. */
  public synchronized void release() {
    holding = false;
    releasedUntil = Math.max(releasedUntil, nextSeq.getAsLong());
    hurry.run();
  }

  /** Records before this number may go. */
  public synchronized long releasedUntil(long nowMillis) {
    if (nowMillis >= dueMillis()) {
      release();
    }
    return releasedUntil;
  }

  /** When held records go even if no sample comes. */
  public synchronized long dueMillis() {
    return holding
        ? Math.min(heldMillis + (long) (1000 * periodSeconds), quietMillis())
        : Long.MAX_VALUE;
  }

  /** When the samples count as having stopped. A source that is only slow has not. */
  public synchronized long quietMillis() {
    return sampledMillis + Math.max(QUIET_MILLIS, 2 * spacingMillis);
  }
}
