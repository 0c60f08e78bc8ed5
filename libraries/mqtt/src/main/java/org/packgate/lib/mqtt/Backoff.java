package org.packgate.lib.mqtt;

import java.util.random.RandomGenerator;

/**
 * The pause before the next attempt. Jitter keeps a fleet from returning to its broker all at once.
 */
public final class Backoff {
  private static final long FIRST_MILLIS = 500;
  private static final long LONGEST_MILLIS = 30_000;

  /** A connection that ends sooner, as when two boxes share an id, counts as a failed attempt. */
  private static final long STABLE_MILLIS = 10_000;

  private final RandomGenerator random;
  private long ceilingMillis = FIRST_MILLIS;

  public Backoff(RandomGenerator random) {
    this.random = random;
  }

  public long pauseMillis(long connectedMillis) {
    long ceiling = connectedMillis >= STABLE_MILLIS ? FIRST_MILLIS : ceilingMillis;
    ceilingMillis = Math.min(2 * ceiling, LONGEST_MILLIS);
    return random.nextLong(ceiling / 2, ceiling + 1);
  }
}
