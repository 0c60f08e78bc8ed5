package org.packgate.calibration;

import org.jspecify.annotations.Nullable;
import org.packgate.api.estimate.CapacityReading;
import org.packgate.api.estimate.HealthEstimate;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/** Turns readings of capacity into the findings that others see. */
final class Health {
  /** A reading outside this is a wrong setting or unseen charge. */
  private static final double LEAST_SOH = 0.2;

  private static final double MOST_SOH = 1.6;

  /**
   * Until the fit is this sure, it says less than the rating does. Many readings may be less sure.
   */
  private static final double EARLY_SIGMA = 0.04;

  private static final double LATE_SIGMA = 0.06;
  private static final int MANY_READINGS = 8;

  /** What a change of profile or rating adds to the doubt. */
  private static final double RESETTLING_SIGMA = 0.02;

  private final double mostStep;
  private final double ratedAmpHours;
  private final CapacityFit fit;
  private double drawnAmpHours;
  private int readings;
  private @Nullable CapacityReading reading;
  private @Nullable HealthEstimate estimate;

  Health(Tuning.Capacity tuning, double ratedAmpHours) {
    mostStep = tuning.mostStep();
    this.ratedAmpHours = ratedAmpHours;
    fit = new CapacityFit(tuning);
  }

  void draw(double ampHours) {
    drawnAmpHours += ampHours;
  }

  /** Returns whether the reading could be believed. */
  boolean add(Swing swing, double elapsedSeconds) {
    if (!isPlausible(swing.soh())) {
      return false;
    }
    fit.add(swing);
    readings++;
    reading =
        new CapacityReading(
            reading == null ? 1 : reading.number() + 1,
            swing.soh() * ratedAmpHours,
            swing.sigma(fit.soh()) * ratedAmpHours,
            drawnAmpHours / ratedAmpHours,
            elapsedSeconds);
    if (estimate != null
        || fit.sigma() <= fit.soh() * (readings < MANY_READINGS ? EARLY_SIGMA : LATE_SIGMA)) {
      double soh = Math.max(soh() - mostStep, Math.min(soh() + mostStep, fit.soh()));
      estimate = new HealthEstimate(soh, sigmaAround(soh), readings, swing.evidence());
    }
    return true;
  }

  private static boolean isPlausible(double soh) {
    return soh >= LEAST_SOH && soh <= MOST_SOH;
  }

  /** The health that estimators count with. */
  double soh() {
    return estimate == null ? 1 : estimate.soh();
  }

  /** The fit, which the published health follows in bounded steps. */
  double fitted() {
    return fit.soh();
  }

  /** How far the truth may be from a value, which may still be on its way to the fit. */
  double sigmaAround(double soh) {
    return StrictMath.hypot(fit.sigma(), fit.soh() - soh);
  }

  @Nullable HealthEstimate estimate() {
    return estimate;
  }

  @Nullable CapacityReading reading() {
    return reading;
  }

  /**
   * After a change of rating or profile: the ampere-hours stand, less surely, if the new rating
   * allows them.
   */
  void resettle(double formerRatedAmpHours, boolean sameCells) {
    double factor = formerRatedAmpHours / ratedAmpHours;
    HealthEstimate former = estimate;
    if (sameCells && former != null && isPlausible(former.soh() * factor)) {
      double sigma = StrictMath.hypot(former.sigma() * factor, RESETTLING_SIGMA);
      fit.startFrom(fit.soh() * factor, sigma);
      estimate = new HealthEstimate(former.soh() * factor, sigma, readings, former.evidence());
    } else {
      fit.startFromRating();
      estimate = null;
      readings = 0;
    }
  }

  void save(StateWriter out) {
    fit.save(out);
    out.putDouble(drawnAmpHours)
        .putInt(readings)
        .putBoolean(reading != null)
        .putBoolean(estimate != null);
    if (reading != null) {
      out.putInt(reading.number())
          .putDouble(reading.ampHours())
          .putDouble(reading.sigmaAmpHours())
          .putDouble(reading.cycles())
          .putDouble(reading.elapsedSeconds());
    }
    if (estimate != null) {
      out.putDouble(estimate.soh()).putDouble(estimate.sigma()).putString(estimate.evidence());
    }
  }

  void restore(StateReader in) {
    fit.restore(in);
    drawnAmpHours = in.getDouble();
    readings = in.getInt();
    boolean read = in.getBoolean();
    boolean estimated = in.getBoolean();
    if (read) {
      reading =
          new CapacityReading(
              in.getInt(), in.getDouble(), in.getDouble(), in.getDouble(), in.getDouble());
    }
    if (estimated) {
      estimate = new HealthEstimate(in.getDouble(), in.getDouble(), readings, in.getString());
    }
  }
}
