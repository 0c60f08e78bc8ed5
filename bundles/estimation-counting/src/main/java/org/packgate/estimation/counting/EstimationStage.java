package org.packgate.estimation.counting;

import java.util.Locale;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.estimate.HealthEstimate;
import org.packgate.api.pack.CellProfile;
import org.packgate.api.pack.Pack;
import org.packgate.api.sample.Sample;
import org.packgate.api.stage.Stage;
import org.packgate.api.stage.StageContext;
import org.packgate.api.state.State;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/**
 * Runs a {@link Method} in the pipeline: finds its start, screens its readings, keeps its state.
 */
final class EstimationStage implements Stage {
  private static final int VERSION = 1;
  private static final String WARNING_TOPIC = "estimation.voltage";

  /** Until the capacity has been measured, it is the rated one give or take 5 %. */
  private static final HealthEstimate UNMEASURED = new HealthEstimate(1, 0.05, 0, "rated");

  private static final double MOST_RATE_C = 100;
  private static final double COLDEST_CELSIUS = -60;
  private static final double HOTTEST_CELSIUS = 120;

  private final StageContext context;
  private final Pack pack;
  private final Method method;
  private final Integrator count;
  private final OcvLookup ocv;
  private boolean started;
  private double celsius = Pack.ASSUMED_CELSIUS;
  private boolean warned;

  EstimationStage(StageContext context, Tuning tuning, Method method) {
    this.context = context;
    this.method = method;
    pack = context.pack();
    count = new Integrator(tuning);
    ocv = new OcvLookup(pack.cell(), tuning);
    context.clearWarning(WARNING_TOPIC);
    context.saved(method.name()).ifPresent(state -> restore(state.read(VERSION)));
  }

  @Override
  public void accept(Sample sample) {
    Step step = screen(sample);
    if (!started) {
      ChargeEstimate handed = context.latest(ChargeEstimate.class);
      if (handed == null) {
        startFromVoltage(step);
        return;
      }
      count.anchor(new Belief(handed.soc(), handed.sigma()));
      started = true;
    }
    HealthEstimate health = context.latest(HealthEstimate.class);
    publish(method.advance(count, step, health == null ? UNMEASURED : health));
  }

  private void startFromVoltage(Step step) {
    if (step.hasVoltage()) {
      count.anchor(ocv.withUnknownPast(step));
      started = true;
      publish(count.belief());
    }
  }

  private void publish(Belief belief) {
    context.publish(ChargeEstimate.around(belief.soc(), belief.sigma()));
  }

  private Step screen(Sample sample) {
    if (sample.temperatureCelsius() >= COLDEST_CELSIUS
        && sample.temperatureCelsius() <= HOTTEST_CELSIUS) {
      celsius = sample.temperatureCelsius();
    }
    double rateC = sample.currentAmps() / pack.ratedAmpHours();
    return new Step(
        sample.intervalSeconds(),
        sample.gapSeconds(),
        believable(pack.cellVolts(sample)),
        Math.abs(rateC) <= MOST_RATE_C ? rateC : Double.NaN,
        celsius);
  }

  /** A loose wire or a wrong series count must not read as an empty or a full pack. */
  private double believable(double volts) {
    CellProfile cell = pack.cell();
    if (volts < 0.6 * cell.minVolts() || volts > 1.2 * cell.maxVolts()) {
      if (!warned) {
        context.warn(
            WARNING_TOPIC,
            String.format(
                Locale.ROOT,
                "%.4g V a cell is far outside the %s to %s V of %s and is ignored; check series (%d) and cell",
                volts,
                cell.minVolts(),
                cell.maxVolts(),
                cell.name(),
                pack.series()));
        warned = true;
      }
      return Double.NaN;
    }
    if (warned && !Double.isNaN(volts)) {
      context.clearWarning(WARNING_TOPIC);
      warned = false;
    }
    return volts;
  }

  @Override
  public State save() {
    StateWriter state = new StateWriter().putBoolean(started).putDouble(celsius);
    count.save(state);
    method.save(state);
    return state.toState(method.name(), VERSION);
  }

  private void restore(StateReader state) {
    started = state.getBoolean();
    celsius = state.getDouble();
    count.restore(state);
    method.restore(state);
  }
}
