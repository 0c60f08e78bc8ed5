package org.packgate.uplink.mqtt.outbox;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gathers records and writes them to the outbox on its own thread, so the disk cannot stop a
 * caller.
 */
public final class Spool {
  /** What waits in memory while the disk takes nothing; past either the oldest go. */
  static final int LIMIT_RECORDS = 10_000;

  /** All of it must fit in a stage's state. */
  static final int LIMIT_BYTES = 800 << 10;

  private static final System.Logger LOG = System.getLogger(Spool.class.getName());
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(2);
  private static final long RETRY_NANOS = TimeUnit.SECONDS.toNanos(1);

  /** When samples stop, the power is often about to go. */
  private static final long QUIET_NANOS = TimeUnit.SECONDS.toNanos(2);

  private final Outbox outbox;
  private final double batchSeconds;
  private final Consumer<Outbox.Run> written;
  private final Thread thread = new Thread(this::run, "packgate-outbox");
  private final Deque<byte[]> queue = new ArrayDeque<>();
  private List<byte[]> writing = List.of();
  private int bytes;
  private long storedUntil;
  private long dueNanos;
  private long sampledNanos = System.nanoTime();
  private double nowSeconds;
  private double dueSeconds = Double.POSITIVE_INFINITY;
  private long dropped;
  private boolean closing;
  private @Nullable String failure;

  /**
   * Makes a spool that writes nothing until it is started.
   *
   * @param batchSeconds how long a record may wait for others to share its write, in sample time
   *     and in wall time
   * @param written called after each write
   */
  public Spool(Outbox outbox, double batchSeconds, Consumer<Outbox.Run> written) {
    this.outbox = outbox;
    this.batchSeconds = batchSeconds;
    this.written = written;
    storedUntil = outbox.counts().nextSeq();
  }

  public void start() {
    thread.setDaemon(true);
    thread.start();
  }

  /** Tells it the sample time, at every sample and before that sample's record. */
  public synchronized void sampled(double elapsedSeconds) {
    sampledNanos = System.nanoTime();
    nowSeconds = elapsedSeconds;
    if (elapsedSeconds >= dueSeconds) {
      hurry();
    }
  }

  /** Waits only when a log outruns a working disk, and then briefly. */
  public synchronized void add(byte[] record) {
    awaitDisk(LIMIT_RECORDS - 1, LIMIT_BYTES - record.length);
    while (!queue.isEmpty()
        && (waiting() >= LIMIT_RECORDS || bytes + record.length > LIMIT_BYTES)) {
      bytes -= queue.removeFirst().length;
      dropped++;
    }
    queue.addLast(record);
    bytes += record.length;
    if (failure == null && queue.size() == 1) {
      dueNanos = System.nanoTime() + (long) (batchSeconds * 1e9);
      dueSeconds = nowSeconds + batchSeconds;
      notifyAll();
    } else if (queue.size() == Outbox.BATCH_RECORDS) {
      hurry();
    }
  }

  /** Takes over what a predecessor could not write. Call it before the start. */
  public synchronized void inherit(List<byte[]> records) {
    for (byte[] record : records) {
      queue.addLast(record);
      bytes += record.length;
    }
    hurry();
  }

  /** Has what waits written now, without waiting for it. */
  public synchronized void hurry() {
    dueSeconds = Double.POSITIVE_INFINITY;
    if (failure == null) {
      dueNanos = System.nanoTime();
      notifyAll();
    }
  }

  /** Returns once all records are durable, or the disk is seen to fail or stall. */
  public synchronized void flush() {
    awaitDisk(0, 0);
  }

  public synchronized int waiting() {
    return queue.size() + writing.size();
  }

  /** The records that are not on the disk yet, oldest first. */
  public synchronized List<byte[]> unwritten() {
    return Stream.concat(writing.stream(), queue.stream()).toList();
  }

  /** The number that the next record will get, unless one before it is dropped. */
  public synchronized long nextSeq() {
    return storedUntil + waiting();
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

  private void awaitDisk(int mostWaiting, int mostBytes) {
    long deadline = System.nanoTime() + PATIENCE_NANOS;
    try {
      while ((waiting() > mostWaiting || bytes > mostBytes) && failure == null) {
        if (writing.isEmpty() || dueNanos - System.nanoTime() > 0) {
          hurry();
        }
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
          written.accept(new Outbox.Run(done() - batch.size(), batch));
        } catch (IOException e) {
          if (!putBack(e)) {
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
    for (long left = nanosToWrite(); !closing && left > 0; left = nanosToWrite()) {
      TimeUnit.NANOSECONDS.timedWait(this, left);
    }
    List<byte[]> batch = new ArrayList<>();
    int room = Outbox.BATCH_BYTES;
    while (!queue.isEmpty()
        && batch.size() < Outbox.BATCH_RECORDS
        && queue.getFirst().length <= room) {
      room -= queue.getFirst().length;
      batch.add(queue.removeFirst());
    }
    writing = batch;
    return batch;
  }

  private long nanosToWrite() {
    if (queue.isEmpty()) {
      return Long.MAX_VALUE;
    }
    long now = System.nanoTime();
    return failure == null
        ? Math.min(dueNanos - now, sampledNanos + QUIET_NANOS - now)
        : dueNanos - now;
  }

  private synchronized long done() {
    writing.forEach(record -> bytes -= record.length);
    writing = List.of();
    storedUntil = outbox.counts().nextSeq();
    failure = null;
    notifyAll();
    return storedUntil;
  }

  /** Tells whether to try again. */
  private synchronized boolean putBack(IOException cause) {
    for (int i = writing.size() - 1; i >= 0; i--) {
      queue.addFirst(writing.get(i));
    }
    writing = List.of();
    dueNanos = System.nanoTime() + RETRY_NANOS;
    fail(cause.getClass().getSimpleName() + ": " + cause.getMessage());
    notifyAll();
    return !closing;
  }

  private void fail(String cause) {
    String message =
        "the outbox cannot be written ("
            + cause
            + "); up to "
            + LIMIT_RECORDS
            + " of the newest records wait in memory, unsent";
    if (failure == null) {
      LOG.log(System.Logger.Level.WARNING, message);
    }
    failure = message;
  }
}
