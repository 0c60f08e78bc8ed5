package org.packgate.calibration;

import java.util.Arrays;
import org.packgate.api.estimate.ResistanceEstimate;
import org.packgate.api.pack.CellProfile;
import org.packgate.api.pack.Pack;
import org.packgate.api.sample.Sample;
import org.packgate.api.stage.Stage;
import org.packgate.api.stage.StageContext;
import org.packgate.api.state.State;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/** Runs the calibration in the pipeline: screens its readings and keeps its state. */
final class CalibrationStage implements Stage {
  static final String NAME = "calibration";
  private static final int VERSION = 1;
  private static final double MOST_RATE_C = 30;

  /** Less is a sensor's offset and noise, and wears no cell. */
  private static final double DRAWING_C = 0.02;

  private final StageContext context;
  private final Pack pack;
  private final Health health;
  private final Resistance resistance;
  private final Learner learner;
  private final Course course;
  private double celsius = Pack.ASSUMED_CELSIUS;

  /** Time without a believable current is a gap too. */
  private double unwatchedSeconds;

  CalibrationStage(StageContext context, Tuning tuning) {
    this.context = context;
    pack = context.pack();
    health = new Health(tuning.capacity(), pack.ratedAmpHours());
    resistance = new Resistance(pack);
    learner = new Learner(context, tuning, health);
    course = new Course(context, tuning.rest(), learner, resistance);
    context.saved(NAME).ifPresent(state -> restore(state.read(VERSION)));
    learner.publish();
    publishResistance();
  }

  @Override
  public void accept(Sample sample) {
    celsius = Pack.celsius(sample, celsius);
    unwatchedSeconds += sample.gapSeconds();
    double measuredC = sample.currentAmps() / pack.ratedAmpHours();
    if (Double.isNaN(measuredC) || Math.abs(measuredC) > MOST_RATE_C) {
      unwatchedSeconds += sample.intervalSeconds();
      return;
    }
    double offsetC = learner.offsetC();
    Step step =
        new Step(
            sample.intervalSeconds(),
            believable(pack.cellVolts(sample)),
            measuredC - offsetC,
            celsius);
    learner.setTime(sample.elapsedSeconds());
    course.accept(step, unwatchedSeconds, offsetC);
    unwatchedSeconds = 0;
    learner.publish();
    if (step.rateC() < -DRAWING_C) {
      health.draw(-step.rateC() * step.hours() * pack.ratedAmpHours());
    }
    if (resistance.pass(step)) {
      publishResistance();
    }
  }

  /** A loose wire or a wrong series count must not read as an empty or a full pack. */
  private double believable(double volts) {
    return volts >= 0.8 * pack.cell().minVolts() && volts <= 1.2 * pack.cell().maxVolts()
        ? volts
        : Double.NaN;
  }

  private void publishResistance() {
    ResistanceEstimate estimate = resistance.estimate();
    if (estimate == null) {
      context.withdraw(ResistanceEstimate.class);
    } else {
      context.publish(estimate);
    }
  }

  /** Changes with whatever an anchor, a count or a step of voltage depends on. */
  private long fingerprint() {
    CellProfile cell = pack.cell();
    Circuit pulse = new Circuit(cell);
    pulse.advance(1, 10);
    return 31L * Arrays.deepHashCode(cell.ocvVolts().values())
        + Arrays.hashCode(
            new double[] {
              cell.relaxation().size(),
              pulse.overVolts(0.5, 25),
              cell.maxVolts(),
              cell.minVolts(),
              cell.counting().storedShare(1, 0),
              cell.counting().storedShare(-1, 0)
            });
  }

  @Override
  public State save() {
    StateWriter out =
        new StateWriter()
            .putDouble(pack.ratedAmpHours())
            .putInt(pack.series())
            .putLong(fingerprint());
    health.save(out);
    ResistanceEstimate estimate = resistance.estimate();
    out.putDouble(estimate == null ? 0 : estimate.ohms())
        .putDouble(estimate == null ? 0 : estimate.growth());
    // The rest holds only for this very pack.
    out.putDouble(celsius).putDouble(unwatchedSeconds);
    resistance.save(out);
    learner.save(out);
    course.save(out);
    return out.toState(NAME, VERSION);
  }

  private void restore(StateReader in) {
    double ratedAmpHours = in.getDouble();
    boolean sameSeries = in.getInt() == pack.series();
    boolean sameProfile = in.getLong() == fingerprint();
    health.restore(in);
    double ohms = in.getDouble();
    double growth = in.getDouble();
    if (sameSeries && sameProfile && ratedAmpHours == pack.ratedAmpHours()) {
      celsius = in.getDouble();
      unwatchedSeconds = in.getDouble();
      resistance.restore(in);
      learner.restore(in);
      course.restore(in);
    } else {
      health.resettle(ratedAmpHours, sameSeries);
      if (health.estimate() != null && ohms > 0) {
        resistance.inherit(new ResistanceEstimate(ohms, growth));
      }
    }
  }
}
