package org.packgate.uplink.mqtt.telemetry;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.estimate.HealthEstimate;
import org.packgate.api.sample.Sample;
import org.packgate.api.stage.StageContext;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;
import org.packgate.lib.telemetry.Signal;
import org.packgate.lib.telemetry.Telemetry;

/** Decides which samples become records, and what each record holds. */
public final class Recorder {
  /**
   * A record.
   *
   * @param turn whether it is the first since a start or a change of activity
   * @param asState whether it is also the next present state
   */
  public record Entry(Telemetry record, boolean turn, boolean asState) {}

  private final StageContext context;
  private final Rates rates;
  private final ActivityDetector detector;
  private final Pacer records = new Pacer();
  private final Pacer slow = new Pacer();
  private final Pacer cells = new Pacer();
  private final Pacer state = new Pacer();
  private boolean first = true;
  private volatile Telemetry background = blank();

  public Recorder(StageContext context, Rates rates) {
    this.context = context;
    this.rates = rates;
    detector = new ActivityDetector(context.pack().ratedAmpHours());
  }

  public Activity activity() {
    return detector.activity();
  }

  /** The latest slow findings and cells, and nothing else. Any thread may ask. */
  public Telemetry background() {
    return background;
  }

  /** How long the present activity's records wait to share a message. */
  public double sendSeconds(double stretch) {
    return rates.send().of(activity(), stretch);
  }

  /** Null if the sample makes no record. The budget's {@code stretch} lengthens every period. */
  public @Nullable Entry accept(Sample sample, double stretch) {
    Activity before = activity();
    detector.accept(sample);
    Activity now = activity();
    boolean changed = now != before;
    if (changed) {
      List.of(records, slow, cells, state).forEach(Pacer::reset);
    }
    if (!records.isDue(sample, rates.records().of(now, stretch))) {
      return null;
    }
    Telemetry record =
        Telemetry.of(
            sample, context.latest(ChargeEstimate.class), context.latest(HealthEstimate.class));
    boolean withSlow = slow.isDue(sample, rates.slowFindings().of(now, stretch));
    boolean withCells = cells.isDue(sample, rates.cells().of(now, stretch));
    boolean asState = state.isDue(sample, rates.state().of(now, stretch));
    if (withSlow) {
      addSlowFindings(record);
    }
    if (withCells) {
      record.addCells(sample);
    }
    if (withSlow || asState || first) {
      Telemetry fresh = blank();
      addSlowFindings(fresh);
      fresh.addCells(sample);
      background = fresh;
    }
    Entry entry = new Entry(record, changed || first, asState || first);
    first = false;
    return entry;
  }

  private void addSlowFindings(Telemetry record) {
    record.addSlowFindings(context);
    record.put(Signal.ACTIVITY, activity().code);
  }

  private static Telemetry blank() {
    return Telemetry.of(Sample.at(0).build(), null, null);
  }

  public void save(StateWriter out) {
    detector.save(out);
    List.of(records, slow, cells, state).forEach(pacer -> pacer.save(out));
    out.putBytes(background.toBytes());
  }

  public void restore(StateReader in, int version) {
    detector.restore(in, version);
    records.restore(in);
    if (version > 1) {
      List.of(slow, cells, state).forEach(pacer -> pacer.restore(in));
      background = Telemetry.fromBytes(in.getBytes());
    }
  }
}
