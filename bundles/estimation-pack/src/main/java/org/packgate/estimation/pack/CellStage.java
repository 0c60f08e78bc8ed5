package org.packgate.estimation.pack;

import java.util.Arrays;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.pack.Pack;
import org.packgate.api.sample.Readings;
import org.packgate.api.sample.Sample;
import org.packgate.api.stage.Stage;
import org.packgate.api.stage.StageContext;
import org.packgate.api.state.State;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/** Gives the {@link CellFilter} a set of cell voltages every few seconds. */
final class CellStage implements Stage {
  static final String NAME = "pack-cells";

  private static final double EVERY_SECONDS = 10;

  private final StageContext context;
  private final Pack pack;
  private final CellFilter filter;
  private double celsius = Pack.ASSUMED_CELSIUS;
  private double waitedSeconds = EVERY_SECONDS;
  private double lastSoc = Double.NaN;

  CellStage(StageContext context) {
    this.context = context;
    pack = context.pack();
    filter = new CellFilter(pack.cell().ocvVolts(), pack.series());
    context
        .saved(NAME)
        .map(state -> state.read(1))
        .filter(in -> in.getInt() == pack.series())
        .ifPresent(this::restore);
  }

  @Override
  public void accept(Sample sample) {
    celsius = Thermometer.after(celsius, sample);
    waitedSeconds += sample.intervalSeconds() + sample.gapSeconds();
    if (waitedSeconds < EVERY_SECONDS
        || pack.series() < 2
        || sample.cellVolts().size() != pack.series()) {
      return;
    }
    ChargeEstimate charge = context.latest(ChargeEstimate.class);
    double[] volts = believable(sample.cellVolts());
    if (charge != null
        && Arrays.stream(volts).filter(Double::isFinite).count() > volts.length / 2) {
      filter.accept(volts, charge.soc(), celsius, waitedSeconds);
      waitedSeconds = 0;
      lastSoc = charge.soc();
      context.publish(filter.states(lastSoc));
    }
  }

  /** A broken sense wire must not read as an empty cell. */
  private double[] believable(Readings readings) {
    double[] volts = new double[readings.size()];
    for (int i = 0; i < volts.length; i++) {
      double read = readings.get(i);
      volts[i] =
          read > 0.6 * pack.cell().minVolts() && read < 1.2 * pack.cell().maxVolts()
              ? read
              : Double.NaN;
    }
    return volts;
  }

  @Override
  public State save() {
    StateWriter out =
        new StateWriter()
            .putInt(pack.series())
            .putDouble(celsius)
            .putDouble(waitedSeconds)
            .putDouble(lastSoc);
    if (!Double.isNaN(lastSoc)) {
      filter.save(out);
    }
    return out.toState(NAME, 1);
  }

  private void restore(StateReader in) {
    celsius = in.getDouble();
    waitedSeconds = in.getDouble();
    lastSoc = in.getDouble();
    if (!Double.isNaN(lastSoc)) {
      filter.restore(in);
      context.publish(filter.states(lastSoc));
    }
  }
}
