package org.packgate.uplink.mqtt.clock;

import java.util.Map;
import java.util.TreeMap;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;
import org.packgate.lib.telemetry.Telemetry;
import org.packgate.uplink.mqtt.outbox.Ledger;

/**
 * Gives live records their wall time once it is known. A live record bears the monotonic clock, so
 * within one epoch a single offset dates them all. The outbox is never rewritten: offsets are kept
 * by record number and applied on the way out.
 */
public final class Dating {
  /** Hears what bears on other things stamped with the monotonic clock. */
  public interface Listener {
    /**
     * Wall time is the monotonic clock plus this; NaN when earlier stamps have lost their meaning.
     */
    void offsetChanged(double seconds);
  }

  /** A smaller difference is a delay, not a clock being set. */
  public static final double STEP_SECONDS = 5;

  /**
   * A network's time can be a time zone out, so it overrules only a system clock this far behind.
   */
  private static final double STALE_SECONDS = 86_400;

  /** Sent records are noted this far ahead, so that few messages cost a write. */
  private static final int LEASE_RECORDS = 1000;

  private static final double OLDEST_LIVE_SECONDS = 600;
  private static final int MOST_OFFSETS = 1000;
  private static final long CLOSED = Long.MAX_VALUE;
  private final Clocks clocks;
  private final Ledger ledger;
  private final Listener listener;

  /** From each number on; NaN leaves the records as they are. */
  private final TreeMap<Long, Double> offsets = new TreeMap<>();

  private Clocks.Epoch epoch;
  private long liveFrom = CLOSED;
  private double offset = Double.NaN;
  private double systemOffset = Double.NaN;
  private long sentUntil;
  private long leasedUntil;

  /** Takes the number of the first record that is not on the disk. */
  public Dating(Clocks clocks, Ledger ledger, Listener listener, long storedUntil) {
    this.clocks = clocks;
    this.ledger = ledger;
    this.listener = listener;
    epoch = clocks.epoch();
    Clocks.Epoch present = epoch;
    ledger.opened().ifPresent(this::restore);
    sentUntil = Math.min(leasedUntil, storedUntil);
    if (!present.continues(epoch) || ledger.opened().isEmpty()) {
      beginEpoch(present, storedUntil);
      ledger.write();
    } else if (!Double.isNaN(offset)) {
      listener.offsetChanged(offset);
    }
  }

  public boolean isLive() {
    return !clocks.isPlayback();
  }

  /**
   * Looks at the clocks before a record is made, and tells whether earlier ones have a new time.
   */
  public boolean recording(long storedUntil, long seq, double sourceSeconds) {
    boolean stepped;
    synchronized (this) {
      // A log's last samples may still come after it has gone.
      boolean live =
          isLive() && Math.abs(clocks.monotonicSeconds() - sourceSeconds) < OLDEST_LIVE_SECONDS;
      if (!live && liveFrom != CLOSED) {
        closeRun(storedUntil);
        note();
      }
      stepped = look(storedUntil);
      if (live && liveFrom == CLOSED) {
        liveFrom = seq;
        offsets.put(seq, offset);
        note();
      }
    }
    ledger.write();
    return stepped;
  }

  /** Looks at the clocks, and tells whether they have been set. */
  public synchronized boolean look(long storedUntil) {
    double now = clocks.monotonicSeconds();
    double bySystem = clocks.systemSeconds() - now;
    // With no system clock to step, nothing else would show a suspension.
    if (Double.isNaN(bySystem) && !Double.isNaN(offset) && !clocks.epoch().continues(epoch)) {
      beginEpoch(clocks.epoch(), storedUntil);
    }
    double byNetwork = clocks.networkSeconds() - now;
    boolean systemSet =
        !Double.isNaN(bySystem) && !(Math.abs(bySystem - systemOffset) <= STEP_SECONDS);
    boolean networkAhead = !Double.isNaN(byNetwork) && !(byNetwork - offset <= STALE_SECONDS);
    if (!systemSet && !networkAhead) {
      return false;
    }
    Clocks.Epoch present = clocks.epoch();
    if (!present.continues(epoch)) {
      beginEpoch(present, storedUntil);
    }
    systemOffset = bySystem;
    offset = systemSet && !(byNetwork - bySystem > STALE_SECONDS) ? bySystem : byNetwork;
    boolean live = liveFrom != CLOSED;
    if (live) {
      long from = Math.max(liveFrom, sentUntil);
      offsets.tailMap(from).clear();
      offsets.put(from, offset);
    }
    listener.offsetChanged(offset);
    note();
    return live;
  }

  /** The present wall time, or NaN. */
  public synchronized double unixSeconds() {
    return clocks.monotonicSeconds() + offset;
  }

  /** Whether live records are being made that have no wall time yet. */
  public synchronized boolean isWaitingForTime() {
    return liveFrom != CLOSED && Double.isNaN(offset);
  }

  /** A stored record, with the best time that is known for it. */
  public synchronized Telemetry dated(long seq, byte[] stored) {
    Telemetry record = Telemetry.fromBytes(stored);
    Map.Entry<Long, Double> known = offsets.floorEntry(seq);
    double right = record.sourceSeconds() + (known == null ? Double.NaN : known.getValue());
    return Double.isNaN(right) || Math.abs(right - record.unixSeconds()) <= STEP_SECONDS
        ? record
        : record.at(right);
  }

  /** Fixes the times of the records before a number, which are about to be sent. */
  public synchronized void sending(long untilSeq) {
    sentUntil = Math.max(sentUntil, untilSeq);
    if (sentUntil > leasedUntil && sentUntil > liveFrom) {
      leasedUntil = sentUntil + LEASE_RECORDS;
      note();
    }
  }

  /** Syncs what has changed. */
  public void write() {
    ledger.write();
  }

  /** Gives back the lease, so that a successor may still date all that is unsent. */
  public void close() {
    synchronized (this) {
      if (leasedUntil > sentUntil) {
        leasedUntil = sentUntil;
        note();
      }
    }
    ledger.write();
  }

  public byte[] handOver() {
    return ledger.handOver();
  }

  private void beginEpoch(Clocks.Epoch present, long storedUntil) {
    epoch = present;
    offset = Double.NaN;
    systemOffset = Double.NaN;
    closeRun(storedUntil);
    listener.offsetChanged(Double.NaN);
    note();
  }

  private void closeRun(long storedUntil) {
    offsets.tailMap(storedUntil).clear();
    if (liveFrom != CLOSED) {
      offsets.put(storedUntil, Double.NaN);
    }
    liveFrom = CLOSED;
    sentUntil = Math.min(sentUntil, storedUntil);
  }

  private void note() {
    while (offsets.size() > MOST_OFFSETS) {
      offsets.pollFirstEntry();
    }
    StateWriter out =
        new StateWriter()
            .putString(epoch.boot())
            .putDouble(epoch.sleptSeconds())
            .putLong(liveFrom)
            .putDouble(offset)
            .putDouble(systemOffset)
            .putLong(leasedUntil)
            .putInt(offsets.size());
    offsets.forEach((seq, seconds) -> out.putLong(seq).putDouble(seconds));
    ledger.note(out);
  }

  private void restore(StateReader in) {
    epoch = new Clocks.Epoch(in.getString(), in.getDouble());
    liveFrom = in.getLong();
    offset = in.getDouble();
    systemOffset = in.getDouble();
    leasedUntil = in.getLong();

    for (int left = in.getInt(); left > 0; left--) {
      offsets.put(in.getLong(), in.getDouble());
    }
  }
}
