package org.packgate.monitoring;

import org.packgate.api.alarm.Alarm;
import org.packgate.api.sample.Sample;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/** Notices one sensor that has stuck at a value, or has stopped reading. */
final class SensorWatch {
  private final String name;
  private final double evidenceNeeded;
  private final double leastStuckSeconds;
  private final double silentSeconds;
  private final String stuckKind;
  private final String silentKind;
  private double last = Double.NaN;
  private double sameSeconds;
  private double evidence;
  private double missingSeconds;

  /** The book is known to hold no alarm of this sensor. */
  private boolean knownSound;

  /** A sensor is stuck once it has kept its value for so long and through so much evidence. */
  SensorWatch(String name, double evidenceNeeded, double leastStuckSeconds, double silentSeconds) {
    this.name = name;
    this.evidenceNeeded = evidenceNeeded;
    this.leastStuckSeconds = leastStuckSeconds;
    this.silentSeconds = silentSeconds;
    stuckKind = name + "_stuck";
    silentKind = name + "_silent";
  }

  /** How far a value lies from the last one read; NaN if either is missing. */
  double step(double value) {
    return Math.abs(value - last);
  }

  /**
   * Takes a reading.
   *
   * @param shouldHaveMoved how much the other sensors say that this one should have changed
   * @param inUse whether a reading is owed now; a parked vehicle's BMS may sleep
   */
  void accept(double value, double shouldHaveMoved, boolean inUse, Sample sample, AlarmBook book) {
    if (Double.isNaN(value)) {
      // A sensor that was never there is not missed.
      missingSeconds += inUse && !Double.isNaN(last) ? sample.intervalSeconds() : 0;
    } else {
      boolean same = value == last;
      sameSeconds = same ? sameSeconds + sample.intervalSeconds() : 0;
      evidence = same ? evidence + shouldHaveMoved : 0;
      missingSeconds = 0;
      last = value;
    }
    boolean silent = missingSeconds > silentSeconds;
    boolean stuck = evidence >= evidenceNeeded && sameSeconds >= leastStuckSeconds;
    if (silent || stuck || !knownSound) {
      book.set(
          silentKind,
          silent ? Alarm.Severity.ALARM : null,
          () -> "the " + name + " is no longer read");
      book.set(
          stuckKind,
          stuck ? Alarm.Severity.ALARM : null,
          () -> "the " + name + " has stayed at " + last + " while the other readings moved");
    }
    knownSound = !silent && !stuck;
  }

  void save(StateWriter out) {
    out.putDouble(last).putDouble(sameSeconds).putDouble(evidence).putDouble(missingSeconds);
  }

  void restore(StateReader in) {
    last = in.getDouble();
    sameSeconds = in.getDouble();
    evidence = in.getDouble();
    missingSeconds = in.getDouble();
  }
}
