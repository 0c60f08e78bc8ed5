package org.packgate.calibration;

/**
 * One reading of capacity: the charge between two anchors, in rated capacities, and the change of
 * the state of charge. Both are positive, unless something is wrong.
 */
record Swing(
    double soc, double socVariance, double charge, double chargeVariance, String evidence) {
  /** How far the share of a charge that is stored may be from the profile's. */
  private static final double EFFICIENCY_SIGMA = 0.01;

  static Swing between(Mark from, Mark to, Offset offset) {
    Tally count = to.tally().since(from.tally());
    double stored = count.storedLess(offset.rateC());
    double drift = offset.sigma() * count.watchedHours();
    double loss = EFFICIENCY_SIGMA * count.charged();
    return new Swing(
        Math.signum(stored) * (to.fix().soc() - from.fix().soc()),
        to.fix().swingVariance(from.fix()),
        Math.abs(stored),
        count.noiseVariance() + drift * drift + loss * loss,
        words(from.fix()) + " to " + words(to.fix()));
  }

  private static String words(Fix fix) {
    String percent = " at " + Math.round(100 * fix.soc()) + " %";
    return switch (fix.kind()) {
      case REST -> "rest" + percent;
      case CHARGE_CURVE -> "charging" + percent;
      case FULL -> "full";
      case EMPTY -> "empty";
    };
  }

  double soh() {
    return charge / soc;
  }

  /**
   * The relative error to expect. It ignores the measured change, or choosing by it would favour
   * changes that read too large.
   */
  double promise(double nearSoh) {
    return Math.sqrt(chargeVariance + nearSoh * nearSoh * socVariance) / charge;
  }

  /** The standard deviation of {@link #soh}, if the truth is near the given one. */
  double sigma(double nearSoh) {
    return Math.sqrt(chargeVariance + nearSoh * nearSoh * socVariance) / soc;
  }
}
