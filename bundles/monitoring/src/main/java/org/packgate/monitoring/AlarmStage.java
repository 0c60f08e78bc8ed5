package org.packgate.monitoring;

import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.packgate.api.alarm.Alarms;
import org.packgate.api.estimate.CellStates;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.sample.Sample;
import org.packgate.api.source.FeedState;
import org.packgate.api.stage.Stage;
import org.packgate.api.stage.StageContext;
import org.packgate.api.state.State;
import org.packgate.api.state.StateWriter;

/**
 * Raises and ends alarms. A second thread tells it of the feeds, which fall silent without a
 * sample.
 */
final class AlarmStage implements Stage {
  static final String NAME = "alarms";

  private final StageContext context;
  private final Consumer<Alarms> listeners;
  private final AlarmBook book = new AlarmBook();
  private final PackLimits limits;
  private final Sensors sensors;
  private Alarms shown = new Alarms(List.of(), List.of());
  private Alarms latest;
  private boolean unshown;
  private boolean closed;

  AlarmStage(StageContext context, MonitoringConfig config, Consumer<Alarms> listeners) {
    this.context = context;
    this.listeners = listeners;
    limits = new PackLimits(config, context.pack(), book);
    sensors = new Sensors(context.pack(), config.silent_seconds(), book);
    context
        .saved(NAME)
        .map(state -> state.read(1))
        .ifPresent(
            in -> {
              book.restore(in);
              limits.restore(in);
              sensors.restore(in);
            });
    latest = book.alarms();
    listeners.accept(latest);
    show();
  }

  @Override
  public synchronized void accept(Sample sample) {
    Extremes read = Extremes.of(sample, context.pack());
    book.at(sample.elapsedSeconds(), sample.unixSeconds());
    limits.accept(
        sample, read, context.latest(ChargeEstimate.class), context.latest(CellStates.class));
    sensors.accept(sample, read);
    tell();
    if (unshown && !latest.equals(shown)) {
      show();
      context.saveSoon();
    }
    unshown = false;
  }

  synchronized void accept(List<FeedState> feeds) {
    if (!closed) {
      sensors.accept(feeds);
      tell();
    }
  }

  @Override
  public synchronized State save() {
    StateWriter out = new StateWriter();
    book.save(out);
    limits.save(out);
    sensors.save(out);
    return out.toState(NAME, 1);
  }

  @Override
  public synchronized void close() {
    closed = true;
  }

  private void tell() {
    if (book.takeChange()) {
      unshown = true;
      latest = book.alarms();
      listeners.accept(latest);
    }
  }

  private void show() {
    shown.active().stream()
        .filter(alarm -> !latest.active().contains(alarm))
        .forEach(alarm -> context.clearWarning(alarm.kind()));
    latest
        .active()
        .forEach(
            alarm ->
                context.warn(
                    alarm.kind(),
                    alarm.kind()
                        + " ("
                        + alarm.severity().name().toLowerCase(Locale.ROOT)
                        + "): "
                        + alarm.message()));
    shown = latest;
    context.publish(latest);
  }
}
