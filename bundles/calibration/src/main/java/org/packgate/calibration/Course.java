package org.packgate.calibration;

import org.packgate.api.estimate.Anchor;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.pack.CellProfile;
import org.packgate.api.stage.StageContext;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/** Takes each step past the circuit, the count and the watchers, and decides what a gap hid. */
final class Course {
  /** A gap up to this is bridged with the currents at its ends. */
  private static final double BRIDGED_SECONDS = 900;

  /** The mean current of a bridged gap is unsure by half of that at its ends, and by this. */
  private static final double BRIDGE_RATE_C = 0.02;

  /** The voltage's own error across a gap, beside the load's. */
  private static final double GAP_VOLTS = 0.003;

  private static final double HIDDEN_SIGMAS = 2;

  /**
   * A gap that passes for a rest mostly was one; this share of what could have slipped through
   * stays as doubt.
   */
  private static final double HIDDEN_SHARE = 0.3;

  private final StageContext context;
  private final Learner learner;
  private final Resistance resistance;
  private final Circuit circuit;
  private final Gauge gauge;
  private final RestWatch rest;
  private final ChargeWatch charge;
  private final EmptyWatch empty;
  private Step last = Step.NONE;

  Course(StageContext context, Tuning.Rest rule, Learner learner, Resistance resistance) {
    this.context = context;
    this.learner = learner;
    this.resistance = resistance;
    CellProfile cell = context.pack().cell();
    circuit = new Circuit(cell);
    gauge = new Gauge(cell, circuit, resistance);
    rest = new RestWatch(rule, gauge, learner);
    charge = new ChargeWatch(cell, gauge, learner);
    empty = new EmptyWatch(cell, gauge, learner);
  }

  /** The step's rate is less {@code offsetC}. */
  void accept(Step step, double gapSeconds, double offsetC) {
    if (gapSeconds > BRIDGED_SECONDS) {
      sleep(step, gapSeconds);
    } else if (gapSeconds > 0) {
      double before = rest.meanRateC();
      double ends = (Math.abs(before) + Math.abs(step.rateC())) / 2;
      advance(
          new Step(gapSeconds, Double.NaN, (before + step.rateC()) / 2, step.celsius()), offsetC);
      learner.meter().doubt((ends / 2 + BRIDGE_RATE_C) * gapSeconds / 3600);
    }
    advance(step, offsetC);
  }

  private void advance(Step step, double offsetC) {
    charge.before(last, step);
    empty.before(last, step);
    rest.before(last, step);
    ChargeEstimate estimate = context.latest(ChargeEstimate.class);
    double soc = estimate == null ? 0.5 : estimate.soc();
    drive(step, soc);
    learner.count(step, last.rateC(), offsetC, soc);
    last = step;
    rest.after(step, offsetC);
    charge.after(step);
    empty.after(step, rest.meanRateC());
  }

  private void drive(Step step, double soc) {
    if (resistance.isStep(last, step) && Resistance.isTelling(soc)) {
      double before = circuit.overVolts(soc, step.celsius());
      circuit.advance(step.rateC(), step.seconds());
      resistance.addStep(
          step.volts() - last.volts(), circuit.overVolts(soc, step.celsius()) - before);
    } else {
      circuit.advance(step.rateC(), step.seconds());
    }
  }

  /**
   * A long gap is taken for a rest only if the voltage shows the same charge on both sides of it.
   */
  private void sleep(Step step, double gapSeconds) {
    charge.end(last);
    empty.end(last);
    rest.end(last);
    Fix before = gauge.read(Anchor.Kind.REST, last.volts(), last.celsius(), GAP_VOLTS);
    circuit.advance(0, gapSeconds);
    circuit.advance(step.rateC(), 0);
    Fix after = gauge.read(Anchor.Kind.REST, step.volts(), step.celsius(), GAP_VOLTS);
    learner.meter().skip(gapSeconds);
    double sigma =
        before == null || after == null
            ? Double.NaN
            : StrictMath.hypot(before.scatter(), after.scatter());
    if (before != null
        && after != null
        && Math.abs(after.soc() - before.soc()) <= HIDDEN_SIGMAS * sigma) {
      learner.meter().doubt(HIDDEN_SHARE * HIDDEN_SIGMAS * sigma);
    } else {
      learner.cut();
      circuit.forgetHysteresis();
    }
    last = new Step(0, Double.NaN, step.rateC(), step.celsius());
    rest.wake(step, gapSeconds);
  }

  void save(StateWriter out) {
    last.save(out);
    circuit.save(out);
    rest.save(out);
    charge.save(out);
    empty.save(out);
  }

  void restore(StateReader in) {
    last = Step.restore(in);
    circuit.restore(in);
    rest.restore(in);
    charge.restore(in);
    empty.restore(in);
  }
}
