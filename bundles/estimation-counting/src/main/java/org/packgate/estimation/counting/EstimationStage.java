package org.packgate.estimation.counting;

import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.estimate.HealthEstimate;
import org.packgate.api.estimate.OutOfReach;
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

  /** Until the capacity has been measured, it is the rated one give or take 5 %. */
  private static final HealthEstimate UNMEASURED = new HealthEstimate(1, 0.05, 0, "rated");

  private final StageContext context;
  private final Pack pack;
  private final String format;
  private final Method method;
  private final Integrator count;
  private final OcvLookup ocv;
  private boolean started;
  private double celsius = Pack.ASSUMED_CELSIUS;

  EstimationStage(StageContext context, String format, Tuning tuning, Method method) {
    this.context = context;
    this.format = format;
    this.method = method;
    pack = context.pack();
    count = new Integrator(tuning);
    ocv = new OcvLookup(pack.cell(), method.curve(pack.cell()), tuning);
    context.saved(format).ifPresent(state -> restore(state.read(VERSION)));
    if (started) {
      publishModel();
    }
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
    publishModel();
  }

  private void publishModel() {
    double outOfReach = method.outOfReach(celsius);
    if (!Double.isNaN(outOfReach)) {
      context.publish(new OutOfReach(Math.max(0, Math.min(1, outOfReach))));
    }
    HealthEstimate own = method.health();
    if (own != null) {
      // The calibration stage's estimate rests on more evidence, and stands wherever there is one.
      HealthEstimate standing = context.latest(HealthEstimate.class);
      if (standing == null || standing.evidence().equals(own.evidence())) {
        context.publish(own);
      }
    }
  }

  private Step screen(Sample sample) {
    celsius = Pack.celsius(sample, celsius);

    return new Step(
        sample.elapsedSeconds(),
        sample.intervalSeconds(),
        sample.gapSeconds(),
        pack.believable(pack.cellVolts(sample)),
        pack.cellAmps(sample) / pack.cell().capacityAmpHours(),
        celsius);
  }

  @Override
  public State save() {
    StateWriter state = new StateWriter().putBoolean(started).putDouble(celsius);
    count.save(state);
    method.save(state);
    return state.toState(format, VERSION);
  }

  private void restore(StateReader state) {
    started = state.getBoolean();
    celsius = state.getDouble();
    count.restore(state);
    method.restore(state);
  }
}
