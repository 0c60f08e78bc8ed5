package org.packgate.uplink.mqtt;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.packgate.api.alarm.Alarms;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.estimate.HealthEstimate;
import org.packgate.api.sample.Sample;
import org.packgate.api.stage.Stage;
import org.packgate.api.stage.StageContext;
import org.packgate.api.state.State;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;
import org.packgate.lib.mqtt.LinkSettings;
import org.packgate.lib.telemetry.Telemetry;
import org.packgate.uplink.mqtt.link.Sender;
import org.packgate.uplink.mqtt.outbox.Outbox;
import org.packgate.uplink.mqtt.outbox.Spool;
import org.packgate.uplink.mqtt.telemetry.Pacer;

/** Turns samples into records, and owns the threads that store and send them. */
final class UplinkStage implements Stage {
  private static final System.Logger LOG = System.getLogger(UplinkStage.class.getName());
  private static final String FORMAT = "uplink";
  private static final double SLOW_SECONDS = 60;

  private final StageContext context;
  private final Pacer pacer;
  private final Outbox outbox;
  private final Sender sender;
  private final Spool spool;
  private long droppedEarlier;
  private double slowDueSeconds;
  private @Nullable Telemetry newestStored;

  UplinkStage(
      StageContext context, Pacer pacer, Outbox outbox, LinkSettings link, double batchSeconds) {
    this.context = context;
    this.pacer = pacer;
    this.outbox = outbox;
    Optional<State> saved = context.saved(FORMAT);
    if (saved.isPresent()) {
      StateReader in = saved.get().read(1);
      pacer.restore(in);
      droppedEarlier = in.getLong();
    }
    try {
      // With no saved state time starts afresh, and the outbox says nothing of what is to come.
      newestStored =
          outbox.open().filter(record -> saved.isPresent()).map(Telemetry::fromBytes).orElse(null);
    } catch (IOException e) {
      LOG.log(System.Logger.Level.DEBUG, "the first write opens the outbox again, and reports", e);
    }
    sender = new Sender(link, context.pack().id(), outbox);
    spool = new Spool(outbox, batchSeconds, sender::wake);
    spool.start();
    sender.start();
  }

  @Override
  public void accept(Sample sample) {
    if (!pacer.isDue(sample) || (newestStored != null && newestStored.covers(sample))) {
      return;
    }
    newestStored = null;
    Telemetry record =
        Telemetry.of(
            sample, context.latest(ChargeEstimate.class), context.latest(HealthEstimate.class));
    if (sample.elapsedSeconds() >= slowDueSeconds) {
      slowDueSeconds = sample.elapsedSeconds() + SLOW_SECONDS;
      record.addSlowFindings(context);
    }
    spool.add(record.toBytes());
  }

  @Override
  public State save() {
    // A log resumes from this checkpoint, so the records before it must be on the disk first.
    spool.flush();
    StateWriter out = new StateWriter();
    pacer.save(out);
    // What the disk would not take is lost to a successor.
    return out.putLong(droppedEarlier + spool.dropped() + spool.waiting()).toState(FORMAT, 1);
  }

  @Override
  public void close() {
    try {
      try {
        spool.close();
      } finally {
        sender.close();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  void announce(Alarms alarms) {
    sender.announce(alarms);
  }

  Map<String, Object> status() {
    // In this order a record on its way to the disk is never missed.
    int inMemory = spool.waiting();
    Outbox.Counts counts = outbox.counts();
    return status(
        sender.isConnected(),
        new Outbox.Counts(
            counts.acknowledged(),
            counts.waiting() + inMemory,
            counts.dropped() + droppedEarlier + spool.dropped()));
  }

  static Map<String, Object> status(boolean connected, Outbox.Counts counts) {
    Map<String, Object> status = new LinkedHashMap<>();
    status.put("connected", connected);
    status.put("acknowledged", counts.acknowledged());
    status.put("waiting", counts.waiting());
    status.put("dropped", counts.dropped());
    return status;
  }

  List<String> warnings() {
    return Stream.concat(sender.failure().stream(), spool.failure().stream()).toList();
  }
}
