package org.packgate.core.pipeline;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Watches one thread's calls into other bundles, so that a call that hangs can be walked away from.
 */
final class Guard {
  /** Unwinds a thread that comes back from a call after it was given up on. */
  static final class Abandoned extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private final AtomicReference<@Nullable Slot<?>> inside = new AtomicReference<>();
  private final AtomicLong calls = new AtomicLong();
  private final boolean watched;
  private long callsAtLastTick;
  private int stuckTicks;

  Guard() {
    this(true);
  }

  private Guard(boolean watched) {
    this.watched = watched;
  }

  /** For a thread that nobody ticks, which is spared an atomic step in each call. */
  static Guard unwatched() {
    return new Guard(false);
  }

  void enter(Slot<?> slot) {
    if (watched) {
      calls.lazySet(calls.get() + 1);
      inside.lazySet(slot);
    }
  }

  void leave() {
    if (watched && inside.getAndSet(null) == null) {
      throw new Abandoned();
    }
  }

  /** Gives up on the thread, and returns the culprit, once one call has lasted so many ticks. */
  @Nullable Slot<?> tick(int limit) {
    long now = calls.get();
    stuckTicks = now == callsAtLastTick && inside.get() != null ? stuckTicks + 1 : 0;
    callsAtLastTick = now;
    return stuckTicks >= limit ? inside.getAndSet(null) : null;
  }
}
