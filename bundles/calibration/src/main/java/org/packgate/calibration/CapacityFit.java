package org.packgate.calibration;

import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/**
 * Fits charge = SOH × change of SOC to the readings, recursively and with forgetting: by ordinary
 * least squares as Gismero, Schaltz and Stroe do, or by weighted total least squares, which noise
 * in the change of SOC does not pull low.
 */
final class CapacityFit {
  /** The rating enters as a first reading, this sure, and is forgotten like any other. */
  private static final double RATING_SIGMA = 0.08;

  /** Ordinary least squares weighs all readings alike, as if their charge were this sure. */
  private static final double EVEN_SIGMA = 0.02;

  private static final double OUTLIER_SIGMAS = 2;

  /** So many outliers in a row to one side are a changed pack, not chance. */
  private static final int CHANGE_RUN = 4;

  private static final double DOUBT_FACTOR = 0.25;

  /** The share of a reading's error that later readings repeat: they use the same curve. */
  private static final double SHARED_ERROR = 0.3;

  /** A gain error of the current sensor cannot be told from capacity. */
  private static final double GAIN_SIGMA = 0.007;

  private final Tuning.Capacity tuning;

  // Weighted sums, with x the change of SOC and y the charge.
  private double xx;
  private double xy;
  private double yy;
  private double noiseX;
  private double noiseY;
  private double spread;
  private double sigmas;
  private int run;

  CapacityFit(Tuning.Capacity tuning) {
    this.tuning = tuning;
    startFromRating();
  }

  void startFromRating() {
    startFrom(1, RATING_SIGMA);
  }

  /** Forgets all readings. */
  void startFrom(double soh, double sigma) {
    fade(0);
    double variance = sigma * sigma;
    sum(new Swing(1, variance / (soh * soh), soh, 0, ""), 1 / variance, soh);
  }

  void add(Swing swing) {
    double soh = soh();
    double own = swing.sigma(soh);
    double surprise = (swing.soh() - soh) / Math.sqrt(own * own + spread / (xx * xx));
    int side = Math.abs(surprise) > OUTLIER_SIGMAS ? (int) Math.signum(surprise) : 0;
    run = side * run > 0 ? run + side : side;
    if (!tuning.total()) {
      fade(tuning.forgetting());
      sum(swing, 1 / (EVEN_SIGMA * EVEN_SIGMA), soh);
      return;
    }
    fade(Math.abs(run) >= CHANGE_RUN ? DOUBT_FACTOR : tuning.forgetting());
    double sigma = own * swing.soc() * Math.max(1, Math.abs(surprise) / OUTLIER_SIGMAS);
    sum(swing, 1 / (sigma * sigma), soh);
  }

  private void fade(double factor) {
    xx *= factor;
    xy *= factor;
    yy *= factor;
    noiseX *= factor;
    noiseY *= factor;
    sigmas *= factor;
    spread *= factor * factor;
  }

  private void sum(Swing swing, double weight, double soh) {
    double leverage = weight * swing.soc() * swing.soc();
    double sigma = swing.sigma(soh);
    xx += leverage;
    xy += weight * swing.soc() * swing.charge();
    yy += weight * swing.charge() * swing.charge();
    noiseX += weight * swing.socVariance();
    noiseY += weight * swing.chargeVariance();
    sigmas += leverage * sigma;
    spread += leverage * leverage * sigma * sigma;
  }

  double soh() {
    if (!tuning.total()) {
      return xy / xx;
    }
    // The least of (yy - 2 q xy + q² xx) / (noiseY + q² noiseX) is the positive root of a
    // quadratic.
    double a = xy * noiseX;
    double b = xx * noiseY - yy * noiseX;
    double c = xy * noiseY;
    double root = Math.sqrt(b * b + 4 * a * c);
    return b > 0 ? 2 * c / (root + b) : (root - b) / (2 * a);
  }

  double sigma() {
    double shared = SHARED_ERROR * sigmas / xx;
    return Math.sqrt(spread / (xx * xx) + shared * shared + GAIN_SIGMA * GAIN_SIGMA);
  }

  void save(StateWriter out) {
    out.putDouble(xx)
        .putDouble(xy)
        .putDouble(yy)
        .putDouble(noiseX)
        .putDouble(noiseY)
        .putDouble(spread)
        .putDouble(sigmas)
        .putInt(run);
  }

  void restore(StateReader in) {
    xx = in.getDouble();
    xy = in.getDouble();
    yy = in.getDouble();
    noiseX = in.getDouble();
    noiseY = in.getDouble();
    spread = in.getDouble();
    sigmas = in.getDouble();
    run = in.getInt();
  }
}
