package org.packgate.calibration;

import org.packgate.api.pack.CountingModel;

/** Keeps the running {@link Tally}. */
final class Meter {
  private final CountingModel model;
  private double stored;
  private double charged;
  private double discharged;
  private double watchedHours;
  private double elapsedHours;
  private double variance;

  Meter(CountingModel model) {
    this.model = model;
  }

  void add(Step step, double previousRateC, double offsetC) {
    double hours = step.hours();
    double charge = step.rateC() * hours;
    stored += charge * model.storedShare(step.rateC(), step.celsius()) + offsetC * hours;
    charged += Math.max(0, charge);
    discharged += Math.max(0, -charge);
    watchedHours += hours;
    elapsedHours += hours;
    // Many sources give a spot reading for the mean: the current changed at some unknown moment.
    double unsure = (step.rateC() - previousRateC) * hours;
    variance += unsure * unsure / 12;
  }

  /** Passes time in which nothing is thought to have flowed. */
  void skip(double seconds) {
    elapsedHours += seconds / 3600;
  }

  void doubt(double sigma) {
    variance += sigma * sigma;
  }

  Tally tally() {
    return new Tally(stored, charged, discharged, watchedHours, elapsedHours, variance);
  }

  void restore(Tally tally) {
    stored = tally.stored();
    charged = tally.charged();
    discharged = tally.discharged();
    watchedHours = tally.watchedHours();
    elapsedHours = tally.elapsedHours();
    variance = tally.variance();
  }
}
