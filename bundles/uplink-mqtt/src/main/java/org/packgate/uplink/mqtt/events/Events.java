package org.packgate.uplink.mqtt.events;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.packgate.api.alarm.Alarm;
import org.packgate.api.alarm.Alarms;
import org.packgate.api.sample.Sample;
import org.packgate.api.state.StateWriter;
import org.packgate.uplink.mqtt.outbox.Ledger;

/**
 * Changes of alarms, numbered and kept until the broker has them. Only {@link #write} waits for the
 * disk.
 */
public final class Events {
  /** Past this the oldest are dropped and counted. */
  static final int LIMIT = 200;

  private final Ledger ledger;
  private final AlarmChanges changes = new AlarmChanges();
  private final List<Event> queue = new ArrayList<>();
  private long nextNumber = 1;
  private long dropped;
  private long raised;
  private boolean closed;
  private double offset = Double.NaN;
  private double sampleSeconds = Double.NaN;
  private double sampleUnixSeconds = Double.NaN;
  private @Nullable Alarms alarms;

  public Events(Ledger ledger) {
    this.ledger = ledger;
    ledger
        .opened()
        .ifPresent(
            in -> {
              nextNumber = in.getLong();
              dropped = in.getLong();

              changes.restore(in);
              for (int left = in.getInt(); left > 0; left--) {
                queue.add(Event.read(in));
              }
            });
  }

  /** An alarm does not say when it ended, so the latest sample does. */
  public synchronized void sampled(Sample sample) {
    sampleSeconds = sample.elapsedSeconds();
    sampleUnixSeconds = sample.unixSeconds();
  }

  /**
   * Queues what has changed.
   *
   * @param monotonicSeconds when it changed, if it just has and the source is live; else NaN
   */
  public synchronized void accept(Alarms present, boolean live, double monotonicSeconds) {
    if (closed) {
      return;
    }
    alarms = present;
    List<AlarmChanges.Change> found = changes.to(present, !live);
    for (AlarmChanges.Change change : found) {
      Alarm alarm = change.alarm();
      boolean over = change.state().equals(AlarmChanges.ENDED);
      Alarm timed =
          over && sampleSeconds > alarm.elapsedSeconds()
              ? Event.at(alarm, sampleSeconds, sampleUnixSeconds)
              : Event.at(alarm, alarm.elapsedSeconds(), alarm.unixSeconds());
      Event event = new Event(nextNumber++, change.state(), timed, monotonicSeconds);
      queue.add(Double.isNaN(offset) ? event : event.dated(offset));
      raised += over ? 0 : 1;
      if (queue.size() > LIMIT) {
        queue.remove(0);
        dropped++;
      }
    }
    if (!found.isEmpty()) {
      note();
    }
  }

  /** See {@link Dating.Listener}. */
  public synchronized void offsetChanged(double seconds) {
    offset = seconds;
    List<Event> before = List.copyOf(queue);
    queue.replaceAll(event -> event.dated(seconds));
    if (!queue.equals(before)) {
      note();
    }
  }

  /**
   * The next few after a number. Their times are fixed from now on, so that a repeat is the same.
   */
  public synchronized List<Event> take(long after, int most) {
    List<Event> taken = new ArrayList<>();
    boolean fixed = false;
    for (int i = 0; i < queue.size() && taken.size() < most; i++) {
      Event event = queue.get(i);
      if (event.number() > after) {
        fixed |= !Double.isNaN(event.monotonicSeconds());
        queue.set(i, event.dated(Double.NaN));
        taken.add(event);
      }
    }
    if (fixed) {
      note();
    }
    return taken;
  }

  public synchronized void acknowledge(long number) {
    if (queue.removeIf(event -> event.number() <= number)) {
      note();
    }
  }

  /** All alarms as last heard; null before that. */
  public synchronized @Nullable Alarms alarms() {
    return alarms;
  }

  /** Rises with each alarm that is raised or changes. */
  public synchronized long raised() {
    return raised;
  }

  public synchronized int waiting() {
    return queue.size();
  }

  public synchronized long dropped() {
    return dropped;
  }

  /** Syncs what has changed. */
  public void write() {
    ledger.write();
  }

  /** Syncs, and leaves later changes to a successor, so that no number is given twice. */
  public void close() {
    synchronized (this) {
      closed = true;
    }
    ledger.write();
  }

  public byte[] handOver() {
    return ledger.handOver();
  }

  private void note() {
    StateWriter out = new StateWriter().putLong(nextNumber).putLong(dropped);
    changes.save(out);
    out.putInt(queue.size());
    queue.forEach(event -> event.save(out));
    ledger.note(out);
  }
}
