package org.packgate.update;

/** Limits how often a stranger's messages can make the vehicle send: a burst, then one a minute. */
final class Allowance {
  private static final long EACH_MILLIS = 60_000;

  private final int burst;
  private long freeMillis = Long.MIN_VALUE;

  Allowance(int burst) {
    this.burst = burst;
  }

  boolean take(long nowMillis) {
    if (nowMillis < freeMillis) {
      return false;
    }
    freeMillis = Math.max(freeMillis, nowMillis - (burst - 1) * EACH_MILLIS) + EACH_MILLIS;
    return true;
  }

  long dueMillis() {
    return freeMillis;
  }
}
