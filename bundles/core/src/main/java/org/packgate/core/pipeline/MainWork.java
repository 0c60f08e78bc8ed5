package org.packgate.core.pipeline;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.pack.Pack;
import org.packgate.api.sample.Sample;
import org.packgate.api.stage.Phase;
import org.packgate.api.stage.StageProvider;
import org.packgate.api.state.UnreadableStateException;
import org.packgate.core.checkpoint.CheckpointRule;
import org.packgate.core.checkpoint.Saved;
import org.packgate.lib.time.Timeline;
import org.packgate.lib.time.Use;

/** The main lane's work: every stage but monitoring, the playback, and the checkpoints. */
final class MainWork implements Lane.Work {
  static final Predicate<Phase> PHASES = MonitoringWork.PHASES.negate();

  private static final String TIMELINE = "core/timeline";
  static final String CHARGE = "core/charge";

  /** A sample that has been through the stages, and when. */
  record Latest(Sample sample, long atNanos, boolean inUse) {}

  private final Commons commons;
  private final Timeline timeline;
  private final Chain chain;
  private final Player player;
  private final Trials trials;
  private final LongSupplier nanoClock;
  private final Consumer<Sample> pulled;
  private final Runnable writeSoon;
  private final CheckpointRule rule = new CheckpointRule();
  private @Nullable Pack pack;
  private boolean estimating;
  private double inUseSeconds = Double.NaN;
  private volatile @Nullable Shadow shadow;
  private volatile @Nullable Latest latest;

  MainWork(Commons commons, LongSupplier nanoClock, Consumer<Sample> pulled, Runnable writeSoon) {
    this.commons = commons;
    this.nanoClock = nanoClock;
    this.pulled = pulled;
    this.writeSoon = writeSoon;
    timeline = restore(commons);
    chain = new Chain(commons);
    trials = new Trials(commons, chain);
    player = new Player(commons, timeline, nanoClock);
  }

  private static Timeline restore(Commons commons) {
    Saved time = commons.store().get(TIMELINE);
    Saved charge = commons.store().get(CHARGE);
    try {
      if (charge != null) {
        commons.findings().restoreCharge(charge.state());
      }
      return time == null ? new Timeline() : Timeline.restore(time.state());
    } catch (UnreadableStateException e) {
      commons.warnings().raise(TIMELINE, "time starts afresh: " + e.getMessage());
      return new Timeline();
    }
  }

  Timeline timeline() {
    return timeline;
  }

  Chain chain() {
    return chain;
  }

  Player player() {
    return player;
  }

  @Nullable Latest latest() {
    return latest;
  }

  @Override
  public void rewire(Wiring wiring, Guard guard) {
    save(guard);
    // Until the configuration is in, a provider may still be running on its defaults.
    pack = wiring.settled() || pack != null ? wiring.pack() : null;
    Map<String, Offer> chosen = Offer.choose(wiring.offers(), wiring.method(), PHASES);
    estimating = chosen.containsKey(StageProvider.ESTIMATION);
    boolean ended = trials.arrange(wiring.trial(), chosen, pack, guard);
    player.arrange(wiring.playbacks(), pack, guard);
    if (ended) {
      save(guard);
    }
    arrangeShadow(wiring.shadow(), guard);
  }

  private void arrangeShadow(@Nullable Offer wanted, Guard guard) {
    Shadow present = shadow;
    if (present != null && !present.isFor(wanted, pack)) {
      shadow = null;
      present.close(guard);
    }
    if (shadow == null && wanted != null && pack != null) {
      Shadow fresh = new Shadow(wanted, pack, commons);
      shadow = fresh;
      fresh.start(guard);
    }
  }

  Trial.@Nullable Vitals vitals() {
    return trials.vitals();
  }

  Shadow.@Nullable Differences differences() {
    Shadow present = shadow;
    return present == null ? null : present.differences();
  }

  @Override
  public void accept(long sampleNumber, Sample sample, Guard guard) {
    if (!estimating) {
      commons.findings().withdraw(ChargeEstimate.class);
    }
    Shadow beside = shadow;
    if (beside != null) {
      beside.accept(sampleNumber, sample, guard);
    }
    boolean wanted = chain.accept(sampleNumber, sample, guard);
    if (beside != null) {
      beside.compare();
    }
    Pack watched = pack;
    if (watched == null) {
      return;
    }
    trials.accept(sample, watched);
    // A start counts as use, since it may fall in a stop at the lights.
    if (Double.isNaN(inUseSeconds)
        || Math.abs(sample.currentAmps()) > Use.LEAST_C_RATE * watched.ratedAmpHours()) {
      inUseSeconds = sample.elapsedSeconds();
    }
    latest =
        new Latest(
            sample,
            nanoClock.getAsLong(),
            sample.elapsedSeconds() - inUseSeconds < Use.LONGEST_STOP_SECONDS);
    if (rule.isDue(sample, watched, commons.findings().latest(ChargeEstimate.class)) || wanted) {
      save(guard);
    }
  }

  @Override
  public long nanosUntilPull() {
    return player.isPlaying() ? player.nanosUntilDue() : Long.MAX_VALUE;
  }

  @Override
  public @Nullable Sample pull(Guard guard) {
    Sample sample = player.next(guard);
    if (sample == null) {
      save(guard);
    } else {
      pulled.accept(sample);
    }
    return sample;
  }

  private void save(Guard guard) {
    if (pack == null) {
      return;
    }
    Map<String, Saved> boundary = new HashMap<>();
    chain.saveInto(boundary, guard);
    player.saveInto(boundary, guard);
    boundary.put(TIMELINE, new Saved(timeline.save(), Double.NaN));
    boundary.put(CHARGE, new Saved(commons.findings().saveCharge(), Double.NaN));
    commons.store().putAll(boundary);
    writeSoon.run();
  }
}
