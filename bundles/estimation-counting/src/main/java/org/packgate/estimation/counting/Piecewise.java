package org.packgate.estimation.counting;

import org.jspecify.annotations.Nullable;
import org.packgate.api.estimate.HealthEstimate;
import org.packgate.api.pack.CellProfile;
import org.packgate.api.pack.CountingModel;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/**
 * Counting in three modes from a start on a curve of line segments, recalibrated at full and at
 * empty (Dongre 2019). The paper's depth of discharge is one less the count.
 */
final class Piecewise implements Method {
  static final String NAME = "piecewise";

  private final CountingModel model;
  private final Segments segments;
  private final OcvLookup ocv;
  private final RestDetector rest;
  private final Hysteresis hysteresis = new Hysteresis();
  private final EndDetector ends;
  private final EndToEndHealth capacity;
  private double duty;

  Piecewise(CellProfile cell, Tuning tuning) {
    model = cell.counting();
    segments = new Segments(cell);
    ocv = new OcvLookup(cell, segments, tuning);
    rest = new RestDetector(tuning);
    ends = new EndDetector(cell, ocv, tuning);
    capacity = new EndToEndHealth(tuning);
  }

  @Override
  public Belief advance(Integrator count, Step step, HealthEstimate health) {
    rest.accept(step);
    followDuty(step);
    count.selfDischarge(model.selfDischargePerMonth(), step.gapSeconds());
    if (rest.isResting()) {
      count.hold(step, health, rest.meanRateC());
      count.selfDischarge(model.selfDischargePerMonth(), step.seconds());
      capacity.count(step, 0);
    } else {
      double storedRateC = step.rateC() < 0 ? dischargeRateC(step) : step.storedRateC(model);
      count.add(step, storedRateC, health);
      hysteresis.follow(step);
      capacity.count(step, storedRateC);
    }
    if (rest.hasJustWoken()) {
      count.correct(ocv.justWoken(step, hysteresis.branch()));
    }
    Belief end = ends.accept(step);
    if (end != null) {
      count.anchor(end);
      capacity.reach(end);
    }
    return count.belief();
  }

  private void followDuty(Step step) {
    duty *=
        CountingModel.Piecewise.DUTY_SECONDS
            / (CountingModel.Piecewise.DUTY_SECONDS + step.gapSeconds());
    if (step.hasCurrent()) {
      boolean loaded = step.rateC() < -CountingModel.Piecewise.DUTY_RATE_C;
      duty = step.smoothed(duty, loaded ? 1 : 0, CountingModel.Piecewise.DUTY_SECONDS);
    }
  }

  /**
   * Eq. 19's corrections, as shares of the charge drawn. Together they never more than halve or
   * double it.
   */
  private double dischargeRateC(Step step) {
    double share = 1 - model.piecewise().beta() * step.rateC() + model.piecewise().delta() * duty;
    return step.rateC() * Math.max(0.5, Math.min(2, share));
  }

  @Override
  public OcvCurve curve(CellProfile cell) {
    return segments;
  }

  /**
   * Eq. 18 subtracts alpha, which would empty a warm cell; it scales the capacity that can be
   * drawn.
   */
  @Override
  public double outOfReach(double celsius) {
    return 1 - model.piecewise().alphaByCelsius().at(celsius);
  }

  @Override
  public @Nullable HealthEstimate health() {
    return capacity.estimate();
  }

  @Override
  public void save(StateWriter state) {
    state.putDouble(duty);
    rest.save(state);
    hysteresis.save(state);
    ends.save(state);
    capacity.save(state);
  }

  @Override
  public void restore(StateReader state) {
    duty = state.getDouble();
    rest.restore(state);
    hysteresis.restore(state);
    ends.restore(state);
    capacity.restore(state);
  }
}
