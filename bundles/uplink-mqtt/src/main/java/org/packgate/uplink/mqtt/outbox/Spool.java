package org.packgate.uplink.mqtt.outbox;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Gathers records and writes them to the outbox on its own thread, so the disk cannot stop a
 * caller.
 */
public final class Spool {
  /** What waits in memory while the disk takes nothing; past it the oldest go. */
  static final int LIMIT_RECORDS = 10_000;

  private static final System.Logger LOG = System.getLogger(Spool.class.getName());
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(2);
  private static final long RETRY_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final Outbox outbox;
  private final long batchNanos;
  private final Runnable written;
  private final Thread thread = new Thread(this::run, "packgate-outbox");
  private final Deque<byte[]> queue = new ArrayDeque<>();
  private int writing;
  private long dueNanos;
  private long dropped;
  private boolean closing;
  private @Nullable String failure;

  /**
   * Makes a spool that writes nothing until it is started.
   *
   * @param batchSeconds how long a record may wait for others to share its write
   * @param written called after each write
   */
  public Spool(Outbox outbox, double batchSeconds, Runnable written) {
    this.outbox = outbox;
    this.batchNanos = (long) (batchSeconds * 1e9);
    this.written = written;
  }

  public void start() {
    thread.setDaemon(true);
    thread.start();
  }

  /** Waits only when a log outruns a working disk, and then briefly. */
  public synchronized void add(byte[] record) {
    awaitDisk(LIMIT_RECORDS - 1);
    if (waiting() >= LIMIT_RECORDS) {
      queue.removeFirst();
      dropped++;
    }
    queue.addLast(record);
    if (failure == null && (queue.size() == 1 || queue.size() == Outbox.BATCH_RECORDS)) {
      dueNanos = System.nanoTime() + (queue.size() == 1 ? batchNanos : 0);
      notifyAll();
    }
  }

  /** Returns once all records are durable, or the disk is seen to fail or stall. */
  public synchronized void flush() {
    awaitDisk(0);
  }

  public synchronized int waiting() {
    return queue.size() + writing;
  }

  /** Records that never reached the disk, and so never had a number. */
  public synchronized long dropped() {
    return dropped;
  }

  public synchronized Optional<String> failure() {
    return Optional.ofNullable(failure);
  }

  public void close() throws InterruptedException {
    synchronized (this) {
      closing = true;
      notifyAll();
    }
    TimeUnit.NANOSECONDS.timedJoin(thread, PATIENCE_NANOS);
  }

  private void awaitDisk(int mostWaiting) {
    if (waiting() <= mostWaiting || failure != null) {
      return;
    }
    dueNanos = System.nanoTime();
    long deadline = dueNanos + PATIENCE_NANOS;
    notifyAll();
    try {
      while (waiting() > mostWaiting && failure == null) {
        long left = deadline - System.nanoTime();
        if (left <= 0) {
          fail("the disk is too slow");
        }
        TimeUnit.NANOSECONDS.timedWait(this, left);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void run() {
    try {
      for (List<byte[]> batch = take(); !batch.isEmpty(); batch = take()) {
        try {
          outbox.append(batch);
          done();
          written.run();
        } catch (IOException e) {
          if (!putBack(batch, e)) {
            return;
          }
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Empty once closed and drained. */
  private synchronized List<byte[]> take() throws InterruptedException {
    while (!closing && (queue.isEmpty() || dueNanos - System.nanoTime() > 0)) {
      TimeUnit.NANOSECONDS.timedWait(
          this, queue.isEmpty() ? Long.MAX_VALUE : dueNanos - System.nanoTime());
    }
    List<byte[]> batch = new ArrayList<>();
    while (!queue.isEmpty() && batch.size() < Outbox.BATCH_RECORDS) {
      batch.add(queue.removeFirst());
    }
    writing = batch.size();
    return batch;
  }

  private synchronized void done() {
    writing = 0;
    failure = null;
    notifyAll();
  }

  /** Tells whether to try again. */
  private synchronized boolean putBack(List<byte[]> batch, IOException cause) {
    for (int i = batch.size() - 1; i >= 0; i--) {
      queue.addFirst(batch.get(i));
    }
    writing = 0;
    dueNanos = System.nanoTime() + RETRY_NANOS;
    fail(cause.getClass().getSimpleName() + ": " + cause.getMessage());
    notifyAll();
    return !closing;
  }

  private void fail(String cause) {
    String message =
        "the outbox cannot be written ("
            + cause
            + "); the newest "
            + LIMIT_RECORDS
            + " records wait in memory, unsent";
    if (failure == null) {
      LOG.log(System.Logger.Level.WARNING, message);
    }
    failure = message;
  }
}
