package org.packgate.cli.demo;

import org.packgate.launcher.StandardErrorLog;

/** Cuts the link, mends it, and counts at the broker's end what came. */
final class Outage implements Act {
  private static final double CALM_SECONDS = 2;
  private static final double CUT_SECONDS = 5;
  private static final double PATIENCE_SECONDS = 10;

  private enum Phase {
    BEFORE,
    CUT,
    DOWN,
    MENDED
  }

  private final Wire wire;
  private final Depot depot;
  private final Screen screen;
  private Phase phase = Phase.BEFORE;
  private double sinceSeconds = Double.NaN;
  private long backlog;
  private long lastRecord;

  Outage(Wire wire, Depot depot, Screen screen) {
    this.wire = wire;
    this.depot = depot;
    this.screen = screen;
  }

  @Override
  public boolean step(Look look) {
    double seconds = look.seconds() - sinceSeconds;
    if (phase == Phase.BEFORE) {
      if (Double.isNaN(seconds) || look.hasFinished() || !look.isConnected()) {
        enter(Phase.BEFORE, look);
      } else if (seconds >= CALM_SECONDS) {
        // The gateway would warn of the cut, and guess at causes.
        System.setProperty(StandardErrorLog.LEVEL_PROPERTY, "ERROR");
        wire.cut();
        enter(Phase.CUT, look);
      }
    } else if (phase == Phase.CUT && !look.isConnected()) {
      screen.chapter(
          "The link drops: it is cut between gateway and broker. Records wait on the disk.");
      enter(Phase.DOWN, look);
    } else if (phase == Phase.DOWN && seconds >= CUT_SECONDS) {
      wire.mend();
      System.setProperty(StandardErrorLog.LEVEL_PROPERTY, "WARNING");
      enter(Phase.MENDED, look);
    } else if (phase == Phase.MENDED) {
      return hasCaughtUp(look, seconds);
    }
    return false;
  }

  @Override
  public boolean isUnderWay() {
    return phase != Phase.BEFORE;
  }

  private boolean hasCaughtUp(Look look, double seconds) {
    if (!look.isConnected()) {
      backlog = (long) look.number("uplink", "waiting");
      lastRecord = (long) look.records();
    }
    if (!look.isConnected()
        || look.number("uplink", "acknowledged") + look.number("uplink", "dropped") < lastRecord) {
      enter(Phase.MENDED, look);
      return false;
    }
    long missing = depot.missingUpTo(lastRecord);
    if (missing > 0 && seconds < PATIENCE_SECONDS) {
      return false;
    }
    screen.chapter(
        "The link is back and has caught up on %d records. Of all %d so far, %s.",
        backlog,
        lastRecord,
        missing == 0
            ? "none is missing at the broker's end"
            : missing + " did not reach the listener at the broker's end");
    return true;
  }

  private void enter(Phase next, Look look) {
    phase = next;
    sinceSeconds = look.seconds();
  }
}
