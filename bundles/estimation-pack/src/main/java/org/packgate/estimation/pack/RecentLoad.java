package org.packgate.estimation.pack;

import org.packgate.api.pack.CellProfile;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/** What one cell has carried lately. */
final class RecentLoad {
  /** Long enough to span traffic lights. */
  private static final double MEAN_SECONDS = 600;

  /** Long enough that braking is not taken for charging. */
  private static final double CHARGING_SECONDS = 60;

  /** Above the offset of a cheap sensor. */
  private static final double IDLE_C_RATE = 0.02;

  /** The rate that vehicle cells are rated at. */
  private static final double RATING_C_RATE = 1 / 3.0;

  private final CellProfile cell;
  private final double[] laggedAmps;
  private double windowSeconds;
  private double windowAmpSeconds;
  private double lastAmps;
  private double meanAmps;
  private double meanWeight;
  private double drivingSquare;
  private double chargingSeconds;

  RecentLoad(CellProfile cell) {
    this.cell = cell;
    laggedAmps = new double[cell.relaxation().size()];
    drivingSquare = Math.pow(RATING_C_RATE * cell.capacityAmpHours(), 2);
  }

  void add(double amps, double seconds) {
    windowSeconds += seconds;
    windowAmpSeconds += amps * seconds;
    chargingSeconds = amps > idleAmps() ? chargingSeconds + seconds : 0;
    if (amps < -idleAmps()) {
      drivingSquare += (amps * amps - drivingSquare) * seconds / (seconds + MEAN_SECONDS);
    }
  }

  double windowSeconds() {
    return windowSeconds;
  }

  /** Moves the slow quantities on, which is too costly to do for every sample. */
  void closeWindow() {
    if (windowSeconds > 0) {
      lastAmps = windowAmpSeconds / windowSeconds;
      for (int k = 0; k < laggedAmps.length; k++) {
        CellProfile.Relaxation part = cell.relaxation().get(k);
        double driving = CellProfile.Relaxation.drivingAmps(lastAmps, part.kneeAmps());
        laggedAmps[k] =
            driving + (laggedAmps[k] - driving) * StrictMath.exp(-windowSeconds / part.seconds());
      }
      // A drive's mean starts with the drive, and not from the night's rest or charge.
      boolean betweenDrives = isCharging() || meanAmps >= -idleAmps();
      meanWeight = Math.min(MEAN_SECONDS, betweenDrives ? 0 : meanWeight) + windowSeconds;
      meanAmps += (lastAmps - meanAmps) * windowSeconds / meanWeight;
    }
    windowSeconds = 0;
    windowAmpSeconds = 0;
  }

  double[] laggedAmps() {
    return laggedAmps;
  }

  /** The root mean square while discharging, since it is the peaks that reach the cut-off. */
  double drivingAmps() {
    return Math.sqrt(drivingSquare);
  }

  /** The mean drain, or NaN if the pack is not discharging. */
  double drainAmps() {
    return meanAmps < -idleAmps() && !isCharging() ? -meanAmps : Double.NaN;
  }

  boolean isCharging() {
    return chargingSeconds >= CHARGING_SECONDS;
  }

  double lastAmps() {
    return lastAmps;
  }

  void save(StateWriter out) {
    out.putDouble(windowSeconds)
        .putDouble(windowAmpSeconds)
        .putDouble(lastAmps)
        .putDouble(meanAmps)
        .putDouble(meanWeight)
        .putDouble(drivingSquare)
        .putDouble(chargingSeconds)
        .putDoubles(laggedAmps);
  }

  void restore(StateReader in) {
    windowSeconds = in.getDouble();
    windowAmpSeconds = in.getDouble();
    lastAmps = in.getDouble();
    meanAmps = in.getDouble();
    meanWeight = in.getDouble();
    drivingSquare = in.getDouble();
    chargingSeconds = in.getDouble();
    double[] lagged = in.getDoubles();
    // Another profile has other parts, which soon settle by themselves.
    if (lagged.length == laggedAmps.length) {
      System.arraycopy(lagged, 0, laggedAmps, 0, lagged.length);
    }
  }

  private double idleAmps() {
    return IDLE_C_RATE * cell.capacityAmpHours();
  }
}
