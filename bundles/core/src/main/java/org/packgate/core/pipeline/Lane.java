package org.packgate.core.pipeline;

import java.util.ArrayDeque;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.packgate.api.sample.Sample;
import org.packgate.api.stage.Phase;

/**
 * A thread and its queue, which decide when a {@link Work} is rewired and when it gets a sample.
 */
final class Lane {
  /** About seven minutes at ten samples a second. */
  static final int QUEUE_LIMIT = 4096;

  /** Bounds the queue's memory for packs of many cells: 4 MB of readings. */
  private static final int READINGS_LIMIT = 1 << 19;

  /** Ticks, a second apart, after which a call counts as hung. */
  static final int HANG_TICKS = 10;

  /** Ticks for which live samples wait for a missing stage before they go on without it. */
  static final int PATIENCE_TICKS = 30;

  private static final long REPLY_NANOS = TimeUnit.SECONDS.toNanos(HANG_TICKS + 5);

  /** What a lane's thread does. After a hang, a new thread repeats the call that was cut short. */
  interface Work {
    void rewire(Wiring wiring, Guard guard);

    void accept(long sampleNumber, Sample sample, Guard guard);

    /** How long until {@link #pull} has a sample; {@link Long#MAX_VALUE} for never. */
    long nanosUntilPull();

    @Nullable Sample pull(Guard guard);
  }

  private final String name;
  private final Predicate<Phase> phases;
  private final Work work;
  private final ArrayDeque<Sample> queue = new ArrayDeque<>();
  private Wiring wanted = Wiring.EMPTY;
  private Wiring applied = Wiring.EMPTY;
  private Guard guard = new Guard();
  private boolean whole;
  private boolean wholeGateway;
  private int waitedTicks;
  private boolean draining;
  private boolean stopped;
  private @Nullable Sample inFlight;
  private long processed;
  private long dropped;
  private boolean resting;
  private int stalledTicks;

  Lane(String name, Predicate<Phase> phases, Work work) {
    this.name = name;
    this.phases = phases;
    this.work = work;
  }

  synchronized void start() {
    Guard own = new Guard();
    guard = own;
    Thread thread = new Thread(() -> run(own), name);
    thread.setDaemon(true);
    thread.start();
  }

  /** Returns once no object of a provider that was left out is in use any more. */
  synchronized void rewire(Wiring wiring) {
    wanted = wiring;
    notifyAll();
    await(this::isWired);
  }

  /** Queues a sample, at the cost of the oldest if the queue is full. */
  synchronized void offer(Sample sample) {
    if (queue.size() >= room(sample)) {
      queue.removeFirst();
      dropped++;
    }
    queue.addLast(sample);
    notifyAll();
  }

  /** Queues a sample, waiting for room. */
  synchronized void put(Sample sample) {
    await(() -> queue.size() < room(sample) / 2);
    offer(sample);
  }

  /** Works off the queue, saves and closes every tenant, and ends the thread. */
  synchronized void stop() {
    draining = true;
    notifyAll();
    await(() -> inFlight == null && (queue.isEmpty() || applied.pack() == null));
    rewire(Wiring.EMPTY);
    stopped = true;
    notifyAll();
  }

  synchronized void tick() {
    stalledTicks = resting ? 0 : stalledTicks + 1;
    waitedTicks = whole ? 0 : Math.min(waitedTicks + 1, PATIENCE_TICKS);
    if (waitedTicks == PATIENCE_TICKS && !queue.isEmpty()) {
      notifyAll();
    }
    Slot<?> culprit = guard.tick(HANG_TICKS);
    if (culprit != null) {
      culprit.giveUp(HANG_TICKS);
      start();
    }
  }

  /** Ticks for which the thread has neither begun a step nor waited for one. */
  synchronized int stalledTicks() {
    return stalledTicks;
  }

  synchronized long processed() {
    return processed;
  }

  synchronized long dropped() {
    return dropped;
  }

  synchronized int queued() {
    return queue.size();
  }

  private static int room(Sample sample) {
    return Math.min(
        QUEUE_LIMIT,
        READINGS_LIMIT / (1 + sample.cellVolts().size() + sample.cellCelsius().size()));
  }

  @SuppressWarnings("ReferenceEquality") // Equality would call into other bundles' providers.
  private boolean isWired() {
    return applied == wanted;
  }

  private void run(Guard own) {
    try {
      while (step(own)) {
        // Each step has its own frame, so that none keeps a replaced bundle's objects alive.
      }
    } catch (Guard.Abandoned expected) {
      // Another thread has taken over.
    } catch (InterruptedException e) {
      // Only a stage can have done this; the lane must outlive it.
      start();
    }
  }

  private boolean step(Guard own) throws InterruptedException {
    Wiring wiring;
    Sample sample;
    long number;
    synchronized (this) {
      for (long idle = nanosUntilWork(); idle > 0 && !stopped; idle = nanosUntilWork()) {
        resting = true;
        TimeUnit.NANOSECONDS.timedWait(this, idle);
        resting = false;
      }
      stalledTicks = 0;
      if (stopped) {
        return false;
      }
      wiring = inFlight == null && !isWired() ? wanted : null;
      if (wiring == null && inFlight == null && mayTakeQueued()) {
        inFlight = queue.removeFirst();
      }
      sample = inFlight;
      number = processed;
    }
    if (wiring != null) {
      work.rewire(wiring, own);
      wired(wiring);
      return true;
    }
    if (sample == null) {
      sample = work.pull(own);
      synchronized (this) {
        inFlight = sample;
      }
    }
    if (sample != null) {
      work.accept(number, sample, own);
      done();
    }
    return true;
  }

  private long nanosUntilWork() {
    if (inFlight != null || !isWired() || mayTakeQueued()) {
      return 0;
    }
    return wholeGateway && !draining ? work.nanosUntilPull() : Long.MAX_VALUE;
  }

  private boolean mayTakeQueued() {
    Sample oldest = queue.peekFirst();
    // Going on without a stage is better than dropping samples for all of them.
    return oldest != null
        && applied.pack() != null
        && (whole
            || draining
            || waitedTicks == PATIENCE_TICKS
            || queue.size() >= room(oldest) * 3 / 4);
  }

  private synchronized void wired(Wiring wiring) {
    applied = wiring;
    whole = wiring.missing(phases).isEmpty();
    wholeGateway = wiring.missing(phase -> true).isEmpty();
    if (whole) {
      waitedTicks = 0;
    }
    notifyAll();
  }

  private synchronized void done() {
    inFlight = null;
    processed++;
    notifyAll();
  }

  private void await(BooleanSupplier condition) {
    long deadline = System.nanoTime() + REPLY_NANOS;
    try {
      for (long left = REPLY_NANOS;
          left > 0 && !stopped && !condition.getAsBoolean();
          left = deadline - System.nanoTime()) {
        TimeUnit.NANOSECONDS.timedWait(this, left);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
