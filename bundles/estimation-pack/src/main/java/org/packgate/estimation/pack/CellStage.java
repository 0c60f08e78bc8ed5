package org.packgate.estimation.pack;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.pack.Pack;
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
    celsius = Pack.celsius(sample, celsius);
    waitedSeconds += sample.intervalSeconds() + sample.gapSeconds();
    if (waitedSeconds < EVERY_SECONDS
        || pack.series() < 2
        || sample.cellVolts().size() != pack.series()) {
      return;
    }
    ChargeEstimate charge = context.latest(ChargeEstimate.class);
    double[] volts =
        IntStream.range(0, pack.series())
            .mapToDouble(cell -> pack.believable(sample.cellVolts().get(cell)))
            .toArray();
    if (charge != null
        && Arrays.stream(volts).filter(Double::isFinite).count() > volts.length / 2) {
      filter.accept(volts, charge.soc(), celsius, waitedSeconds);
      waitedSeconds = 0;
      lastSoc = charge.soc();
      context.publish(filter.states(lastSoc));
    }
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
