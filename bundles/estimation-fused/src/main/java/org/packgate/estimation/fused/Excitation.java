package org.packgate.estimation.fused;

import org.packgate.api.pack.CellProfile;
import org.packgate.api.pack.CellProfile.Relaxation;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/** What the current so far has done to the circuit. It does not depend on the state of charge. */
final class Excitation {
  private static final double START_MEMORY_SECONDS = 600;

  private final Relaxation[] branches;
  private final double hysteresisSoc;
  private final double[] laggedAmps;
  private final double[] kept;
  private double keptForSeconds = Double.NaN;

  /** Hysteresis had it started fully discharging, and fully charging. Use closes the two. */
  private double lowHysteresis = -1;

  private double highHysteresis = 1;
  private double watchedSeconds;
  private double earlyAmps;

  Excitation(CellProfile profile) {
    branches = profile.relaxation().toArray(Relaxation[]::new);
    hysteresisSoc = profile.hysteresisSoc();
    laggedAmps = new double[branches.length];
    kept = new double[branches.length];
  }

  void advance(double amps, double seconds) {
    if (seconds != keptForSeconds) {
      keptForSeconds = seconds;
      for (int branch = 0; branch < branches.length; branch++) {
        kept[branch] = StrictMath.exp(-seconds / branches[branch].seconds());
      }
    }
    for (int branch = 0; branch < branches.length; branch++) {
      double driving = Relaxation.drivingAmps(amps, branches[branch].kneeAmps());
      laggedAmps[branch] = driving + kept[branch] * (laggedAmps[branch] - driving);
    }
    watchedSeconds += seconds;
    if (watchedSeconds <= START_MEMORY_SECONDS) {
      earlyAmps += (amps - earlyAmps) * (watchedSeconds > 0 ? seconds / watchedSeconds : 1);
    }
  }

  void moveHysteresis(double movedSoc) {
    double change = movedSoc / hysteresisSoc;
    lowHysteresis = Math.max(-1, Math.min(1, lowHysteresis + change));
    highHysteresis = Math.max(-1, Math.min(1, highHysteresis + change));
  }

  /** The cell was out of sight: what it did just before now is unknown again. */
  void loseHistory() {
    watchedSeconds = 0;
    earlyAmps = 0;
    lowHysteresis = -1;
    highHysteresis = 1;
  }

  double laggedAmps(int branch) {
    return laggedAmps[branch];
  }

  /** How much of a current from before the watch began is still in a branch. */
  double unseenShare(int branch) {
    double spans = watchedSeconds / branches[branch].seconds();
    return spans > 10 ? 0 : StrictMath.exp(-spans);
  }

  /** The mean current early in the watch: the best guess at the one before it. */
  double earlyAmps() {
    return earlyAmps;
  }

  double hysteresis() {
    return (lowHysteresis + highHysteresis) / 2;
  }

  double hysteresisDoubt() {
    return (highHysteresis - lowHysteresis) / 2;
  }

  void save(StateWriter out) {
    out.putDoubles(laggedAmps)
        .putDouble(lowHysteresis)
        .putDouble(highHysteresis)
        .putDouble(watchedSeconds)
        .putDouble(earlyAmps);
  }

  void restore(StateReader in) {
    in.getDoubles(laggedAmps);
    lowHysteresis = in.getDouble();
    highHysteresis = in.getDouble();
    watchedSeconds = in.getDouble();
    earlyAmps = in.getDouble();
  }
}
