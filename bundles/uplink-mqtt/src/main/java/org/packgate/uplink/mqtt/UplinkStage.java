package org.packgate.uplink.mqtt;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.packgate.api.alarm.Alarms;
import org.packgate.api.sample.Sample;
import org.packgate.api.stage.Stage;
import org.packgate.api.stage.StageContext;
import org.packgate.api.state.State;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;
import org.packgate.lib.telemetry.Telemetry;
import org.packgate.uplink.mqtt.clock.Clocks;
import org.packgate.uplink.mqtt.clock.Dating;
import org.packgate.uplink.mqtt.events.Events;
import org.packgate.uplink.mqtt.link.Budget;
import org.packgate.uplink.mqtt.link.Cargo;
import org.packgate.uplink.mqtt.link.Commands;
import org.packgate.uplink.mqtt.link.Routes;
import org.packgate.uplink.mqtt.link.Sender;
import org.packgate.uplink.mqtt.link.Waiter;
import org.packgate.uplink.mqtt.outbox.Outbox;
import org.packgate.uplink.mqtt.outbox.Spool;
import org.packgate.uplink.mqtt.telemetry.Activity;
import org.packgate.uplink.mqtt.telemetry.Dispatch;
import org.packgate.uplink.mqtt.telemetry.Present;
import org.packgate.uplink.mqtt.telemetry.Recorder;

/** Turns samples into records, and owns the threads that store and send them. */
final class UplinkStage implements Stage {
  private static final System.Logger LOG = System.getLogger(UplinkStage.class.getName());
  private static final String FORMAT = "uplink";
  private static final int VERSION = 2;
  private static final String EVENTS = "events";
  private static final String CLOCK = "clock";
  private static final String BUDGET = "budget";
  private final Waiter waiter = new Waiter();
  private final Present present = new Present();
  private final Recorder recorder;
  private final Outbox outbox;
  private final Spool spool;
  private final Dispatch dispatch;
  private final Events events;
  private final Dating dating;
  private final Budget budget;
  private final Sender sender;
  private final long droppedEarlier;
  private @Nullable Telemetry newestStored;
  private boolean resumed;

  UplinkStage(StageContext context, Plan plan, Clocks clocks, Routes routes, Commands commands) {
    recorder = new Recorder(context, plan.rates());
    State saved = context.saved(FORMAT).orElse(null);
    Backlog backlog = Backlog.empty(0);
    if (saved != null) {
      StateReader in = saved.read(VERSION);
      recorder.restore(in, saved.version());
      backlog = Backlog.read(in, saved.version());
    }
    droppedEarlier = backlog.dropped();
    outbox = new Outbox(plan.folder(), plan.outboxBytes());
    Telemetry newest = openOutbox();
    // With no saved state time starts afresh, and the outbox says nothing of what is to come.
    newestStored = saved == null ? null : newest;
    long storedUntil = outbox.counts().nextSeq();
    spool =
        new Spool(
            outbox,
            plan.rates().batchSeconds(),
            run -> {
              present.stored(run);
              waiter.wake();
            });
    spool.inherit(backlog.unstored(storedUntil, newest));
    dispatch = new Dispatch(spool::nextSeq, this::hurry, Waiter.nowMillis());
    events = new Events(backlog.ledger(plan.folder(), EVENTS, "PGEV"));
    dating =
        new Dating(
            clocks,
            backlog.ledger(plan.folder(), CLOCK, "PGCK"),
            events::offsetChanged,
            storedUntil);
    budget =
        new Budget(
            plan.budgetBytes(), plan.resetDay(), backlog.ledger(plan.folder(), BUDGET, "PGBU"));
    sender =
        new Sender(
            plan.link(),
            plan.manifest(),
            new Cargo(
                outbox,
                spool,
                this::counts,
                dispatch,
                present,
                recorder::background,
                events,
                dating,
                budget),
            routes,
            commands,
            waiter);
    sender.parked(recorder.activity() == Activity.PARKED);
    spool.start();
    sender.start();
  }

  private @Nullable Telemetry openOutbox() {
    try {
      Optional<byte[]> newest = outbox.open();
      newest.ifPresent(
          record -> present.stored(new Outbox.Run(outbox.counts().nextSeq() - 1, List.of(record))));
      return newest.map(Telemetry::fromBytes).orElse(null);
    } catch (IOException e) {
      LOG.log(System.Logger.Level.DEBUG, "the first write opens the outbox again, and reports", e);
      return null;
    }
  }

  private void hurry() {
    spool.hurry();
    waiter.wake();
  }

  @Override
  public void accept(Sample sample) {
    double stretch = budget.stretch();
    Recorder.Entry entry = recorder.accept(sample, stretch);
    spool.sampled(sample.elapsedSeconds());
    events.sampled(sample);
    sender.parked(recorder.activity() == Activity.PARKED);
    boolean recorded = false;
    boolean urgent = false;
    if (entry != null && (newestStored == null || !newestStored.covers(sample))) {
      long seq = spool.nextSeq();
      boolean redated = dating.recording(outbox.counts().nextSeq(), seq, sample.timeSeconds());
      recorded = true;
      urgent = entry.turn() || !resumed;
      if (entry.asState() || urgent || redated) {
        present.callFor(seq);
      }
      newestStored = null;
      resumed = true;
      spool.add(entry.record().toBytes());
    }
    if (dispatch.sampled(
        sample.elapsedSeconds(), recorded, recorder.sendSeconds(stretch), Waiter.nowMillis())) {
      waiter.wake();
    }
    if (urgent) {
      dispatch.release();
    }
  }

  @Override
  public State save() {
    // A log resumes from this checkpoint, so the records before it must be on the disk, or in it.
    spool.flush();
    StateWriter out = new StateWriter();
    recorder.save(out);
    new Backlog(
            droppedEarlier + spool.dropped(),
            outbox.counts().nextSeq(),
            spool.unwritten(),
            Map.of(EVENTS, events.handOver(), CLOCK, dating.handOver(), BUDGET, budget.handOver()))
        .save(out);
    return out.toState(FORMAT, VERSION);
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
    events.close();
    outbox.saveCursor();
    dating.close();
    budget.write();
  }

  /** Takes the monotonic time of the change, or NaN if these alarms are not news. */
  void announce(Alarms alarms, double monotonicSeconds) {
    boolean live = dating.isLive();
    events.accept(alarms, live, live ? monotonicSeconds : Double.NaN);
    waiter.wake();
  }

  /** Has it look at the bearers again. */
  void wake() {
    waiter.wake();
  }

  private Outbox.Counts counts() {
    // In this order a record on its way to the disk is never missed.
    long made = spool.nextSeq();
    Outbox.Counts counts = outbox.counts();
    return new Outbox.Counts(
        counts.acknowledged(),
        counts.waiting() + Math.max(0, made - counts.nextSeq()),
        counts.dropped() + droppedEarlier + spool.dropped());
  }

  Map<String, Object> status() {
    Map<String, Object> status = status(sender.route().isPresent(), counts());
    sender.route().ifPresent(route -> status.put("route", route));
    status.put("events_waiting", events.waiting());
    status.put("events_dropped", events.dropped());
    status.put("mqtt_bytes", sender.meter().mqttBytes());
    status.put("wire_bytes", sender.meter().lineBytes());
    status.put("month_bytes", budget.usedBytes());
    if (!budget.fields().isEmpty()) {
      status.put("budget", budget.fields());
    }
    return status;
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
    List<String> warnings = new ArrayList<>(sender.warnings());
    spool.failure().ifPresent(warnings::add);
    if (budget.isHolding()) {
      warnings.add("the month's budget.megabytes is spent; alarms are sent, and records wait");
    }
    return warnings;
  }
}
