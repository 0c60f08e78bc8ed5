package org.packgate.dashboard;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.packgate.api.estimate.CapacityReading;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.estimate.Efficiency;
import org.packgate.api.estimate.HealthEstimate;
import org.packgate.api.pack.Pack;
import org.packgate.api.sample.Readings;
import org.packgate.api.sample.Sample;
import org.packgate.api.stage.Stage;
import org.packgate.api.stage.StageContext;
import org.packgate.api.state.State;

/** The stage. It only keeps what the page will show; text is made on the server's threads. */
final class Recorder implements Stage {
  static final List<Integer> SPANS_SECONDS = List.of(600, 7200, 86_400, 604_800);

  private final StageContext context;
  private final Pack pack;
  private final List<Trace> traces = SPANS_SECONDS.stream().map(Trace::new).toList();
  private final HealthHistory history = new HealthHistory();
  private volatile @Nullable Sample last;
  private volatile @Nullable HealthEstimate health;
  private volatile @Nullable Efficiency efficiency;

  Recorder(StageContext context) {
    this.context = context;
    pack = context.pack();
    context.saved(HealthHistory.FORMAT).ifPresent(history::restore);
    takeFindings();
  }

  @Override
  public void accept(Sample sample) {
    ChargeEstimate charge = context.latest(ChargeEstimate.class);
    for (Trace trace : traces) {
      trace.add(sample, charge == null ? Double.NaN : charge.soc());
    }
    last = sample;
    takeFindings();
    CapacityReading reading = context.latest(CapacityReading.class);
    HealthEstimate now = health;
    if (reading != null && now != null) {
      history.offer(reading, pack.ratedAmpHours(), now.soh());
    }
  }

  private void takeFindings() {
    health = context.latest(HealthEstimate.class);
    efficiency = context.latest(Efficiency.class);
  }

  @Override
  public State save() {
    return history.save();
  }

  Trace trace(int span) {
    return traces.get(span);
  }

  /** What the page shows and the status lacks. */
  Map<String, @Nullable Object> pack() {
    Sample sample = last;
    HealthEstimate estimate = health;
    Efficiency lattice = efficiency;
    Readings cells = sample == null ? Readings.NONE : sample.cellVolts();
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("series", pack.series());
    fields.put("parallel", pack.parallel());
    fields.put("rated_ah", Json.figure(pack.ratedAmpHours()));
    fields.put("cell_volts", Json.figures(cells.size(), cells::get));
    fields.put("soh_sigma", estimate == null ? null : Json.figure(estimate.sigma()));
    fields.put("soh_readings", estimate == null ? 0 : estimate.readings());
    fields.put("soh_history", history.fields());
    fields.put(
        "lattice", lattice == null ? null : LatticePoints.of(lattice, pack.cell().counting()));
    return fields;
  }
}
