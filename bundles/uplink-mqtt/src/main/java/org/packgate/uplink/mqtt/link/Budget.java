package org.packgate.uplink.mqtt.link;

import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.Map;
import org.packgate.api.state.StateWriter;
import org.packgate.uplink.mqtt.outbox.Ledger;

/** Counts the month's metered bytes, and says how far to slow down so that they last. */
public final class Budget {
  private static final double DAY_SECONDS = 86_400;

  /** A month's length while the date is unknown. */
  private static final double BLIND_MONTH_SECONDS = 31 * DAY_SECONDS;

  /** Nothing slows until the share of bytes left is this far below the share of time left. */
  private static final double SLACK = 0.9;

  private static final double MOST_STRETCH = 60;
  private static final long LEAST_UNWRITTEN_BYTES = 16 << 10;
  private static final long UNLIMITED_UNWRITTEN_BYTES = 1 << 20;
  private final long limitBytes;
  private final int resetDay;
  private final Ledger ledger;
  private long usedBytes;
  private double endSeconds = Double.NaN;
  private double leftSeconds = BLIND_MONTH_SECONDS;

  /** The month before the last change, in case that was a wrong clock that is soon put right. */
  private double formerEndSeconds = Double.NaN;

  private long formerBytes;
  private double sinceChangeSeconds;
  private double lastMonotonicSeconds = Double.NaN;
  private long unwrittenBytes;
  private boolean freeRoute;

  /**
   * Goes on from what the ledger holds.
   *
   * @param limitBytes 0 for no limit
   * @param resetDay of the month, in UTC; a shorter month uses its last
   */
  public Budget(long limitBytes, int resetDay, Ledger ledger) {
    this.limitBytes = limitBytes;
    this.resetDay = resetDay;
    this.ledger = ledger;
    ledger
        .opened()
        .ifPresent(
            in -> {
              usedBytes = in.getLong();
              endSeconds = in.getDouble();
              leftSeconds = in.getDouble();
              formerEndSeconds = in.getDouble();
              formerBytes = in.getLong();
              sinceChangeSeconds = in.getDouble();
            });
  }

  /** Moves on to the present, whose wall time may be NaN. */
  public synchronized void tick(double monotonicSeconds, double unixSeconds) {
    double passed =
        Double.isNaN(lastMonotonicSeconds) ? 0 : monotonicSeconds - lastMonotonicSeconds;
    lastMonotonicSeconds = monotonicSeconds;
    sinceChangeSeconds += passed;
    if (Double.isNaN(unixSeconds)) {
      leftSeconds -= passed;
      if (leftSeconds <= 0) {
        usedBytes = 0;
        leftSeconds = BLIND_MONTH_SECONDS;
        endSeconds = Double.NaN;
      }
      return;
    }
    double end = endOfMonth(unixSeconds);
    leftSeconds = end - unixSeconds;
    if (Double.isNaN(endSeconds) || end == endSeconds) {
      endSeconds = end;
      return;
    }
    if (end == formerEndSeconds && sinceChangeSeconds < DAY_SECONDS) {
      usedBytes += formerBytes;
      formerEndSeconds = Double.NaN;
    } else {
      formerEndSeconds = endSeconds;
      // Neither a clock set back nor a changed reset day gives a new allowance.
      formerBytes = unixSeconds >= endSeconds ? usedBytes : 0;
      usedBytes -= formerBytes;
      sinceChangeSeconds = 0;
    }
    endSeconds = end;
  }

  private double endOfMonth(double unixSeconds) {
    LocalDate today = LocalDate.ofEpochDay((long) Math.floor(unixSeconds / DAY_SECONDS));
    LocalDate reset = resetIn(today);
    return DAY_SECONDS * (reset.isAfter(today) ? reset : resetIn(today.plusMonths(1))).toEpochDay();
  }

  private LocalDate resetIn(LocalDate month) {
    return month.withDayOfMonth(Math.min(resetDay, month.lengthOfMonth()));
  }

  /** Counts metered bytes, and now and then syncs the count. */
  void spend(long bytes) {
    boolean due;
    synchronized (this) {
      usedBytes += bytes;
      unwrittenBytes += bytes;
      due =
          unwrittenBytes
              >= (limitBytes == 0
                  ? UNLIMITED_UNWRITTEN_BYTES
                  : Math.max(LEAST_UNWRITTEN_BYTES, limitBytes / 200));
    }
    if (due) {
      write();
    }
  }

  /** Nothing is slowed or held while a connection costs nothing. */
  synchronized void onFreeRoute(boolean free) {
    freeRoute = free;
  }

  /** How many times longer than set each period should be, from 1 to 60. */
  public synchronized double stretch() {
    if (limitBytes == 0 || freeRoute) {
      return 1;
    }
    double bytesLeft = Math.max(1e-9, 1 - (double) usedBytes / limitBytes);
    double ahead = SLACK * Math.min(1, leftSeconds / BLIND_MONTH_SECONDS) / bytesLeft;
    return Math.max(1, Math.min(MOST_STRETCH, ahead * ahead));
  }

  /** Whether records must wait. */
  public synchronized boolean isHolding() {
    return isSpent() && !freeRoute;
  }

  private boolean isSpent() {
    return limitBytes > 0 && usedBytes >= limitBytes;
  }

  public synchronized long usedBytes() {
    return usedBytes;
  }

  /** For both statuses; empty with no limit. */
  public synchronized Map<String, Object> fields() {
    Map<String, Object> fields = new LinkedHashMap<>();
    if (limitBytes > 0) {
      fields.put("limit_bytes", limitBytes);
      fields.put("used_bytes", usedBytes);
      fields.put("slowdown", Math.round(10 * stretch()) / 10.0);
      fields.put("spent", isSpent());
    }
    return fields;
  }

  public synchronized byte[] handOver() {
    note();
    return ledger.handOver();
  }

  public void write() {
    synchronized (this) {
      unwrittenBytes = 0;
      note();
    }
    ledger.write();
  }

  private void note() {
    ledger.note(
        new StateWriter()
            .putLong(usedBytes)
            .putDouble(endSeconds)
            .putDouble(leftSeconds)
            .putDouble(formerEndSeconds)
            .putLong(formerBytes)
            .putDouble(sinceChangeSeconds));
  }
}
