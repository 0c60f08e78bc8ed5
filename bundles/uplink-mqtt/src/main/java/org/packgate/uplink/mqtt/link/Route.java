package org.packgate.uplink.mqtt.link;

import java.io.IOException;
import java.net.Socket;
import java.util.Objects;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.packgate.api.link.Bearer;

/**
 * One way to the broker, and when to try it next. Jitter keeps a fleet from returning all at once.
 */
final class Route {
  /**
   * Pauses in milliseconds. A connection shorter than {@code stable} counts as a failed attempt.
   */
  private record Limits(
      long first, long longest, long longestParked, long stable, long betweenAlarms) {}

  private static final Limits SYSTEM = new Limits(500, 30_000, 900_000, 10_000, 2000);

  /** A modem's retries flatten the 12 V battery. */
  private static final Limits MODEM = new Limits(2000, 600_000, 3_600_000, 60_000, 60_000);

  private final @Nullable Bearer bearer;
  private final Limits limits;
  private final RandomGenerator random;
  private long ceilingMillis;
  private long dueMillis = Long.MIN_VALUE;
  private long cutMillis = Long.MIN_VALUE;
  private int failures;
  private volatile @Nullable String failure;

  /** With no bearer, the system's network. */
  Route(@Nullable Bearer bearer, RandomGenerator random) {
    this.bearer = bearer;
    this.random = random;
    limits = bearer == null ? SYSTEM : MODEM;
    ceilingMillis = limits.first();
  }

  @Nullable Bearer bearer() {
    return bearer;
  }

  String name() {
    return bearer == null ? "system" : bearer.name();
  }

  Socket line() throws IOException {
    return bearer == null ? new Socket() : bearer.createSocket();
  }

  long dueMillis() {
    return dueMillis;
  }

  /** Attempts in a row that came to nothing. */
  int failures() {
    return failures;
  }

  @Nullable String failure() {
    return failure;
  }

  /** Takes null for none, and tells whether that is news. */
  boolean failure(@Nullable String reason) {
    boolean news = !Objects.equals(reason, failure);
    failure = reason;
    return news;
  }

  void ended(long nowMillis, long lastedMillis, boolean delivered, boolean parked) {
    boolean sound = lastedMillis >= limits.stable() || delivered;
    failures = sound ? 0 : failures + 1;
    long ceiling =
        Math.min(
            sound ? limits.first() : ceilingMillis,
            parked ? limits.longestParked() : limits.longest());
    ceilingMillis = 2 * ceiling;
    dueMillis = nowMillis + random.nextLong(ceiling / 2, ceiling + 1);
  }

  /** Brings the next attempt forward, though a flapping alarm cannot keep the modem dialling. */
  void cutShort(long nowMillis) {
    long soonest =
        cutMillis > nowMillis ? cutMillis : Math.max(nowMillis, cutMillis + limits.betweenAlarms());
    if (soonest < dueMillis) {
      dueMillis = soonest;
      cutMillis = soonest;
    }
  }

  void tryNow() {
    dueMillis = Long.MIN_VALUE;
  }
}
