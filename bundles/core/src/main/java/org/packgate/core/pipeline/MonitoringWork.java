package org.packgate.core.pipeline;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.pack.Pack;
import org.packgate.api.sample.Sample;
import org.packgate.api.stage.Phase;
import org.packgate.core.checkpoint.CheckpointRule;
import org.packgate.core.checkpoint.Saved;

/** The monitoring lane's work. Its state goes to disk with the main lane's next checkpoint. */
final class MonitoringWork implements Lane.Work {
  static final Predicate<Phase> PHASES = phase -> phase == Phase.MONITORING;

  private final Commons commons;
  private final Chain chain;
  private final Runnable writeSoon;
  private final CheckpointRule rule = new CheckpointRule();
  private @Nullable Pack pack;

  MonitoringWork(Commons commons, Runnable writeSoon) {
    this.commons = commons;
    this.chain = new Chain(commons);
    this.writeSoon = writeSoon;
  }

  Chain chain() {
    return chain;
  }

  @Override
  public void rewire(Wiring wiring, Guard guard) {
    save(guard);
    pack = wiring.pack();
    chain.arrange(Offer.choose(wiring.offers(), wiring.method(), PHASES), pack, guard);
  }

  @Override
  public void accept(long sampleNumber, Sample sample, Guard guard) {
    boolean wanted = chain.accept(sampleNumber, sample, guard);
    if (wanted
        || rule.isDue(
            sample,
            Objects.requireNonNull(pack),
            commons.findings().latest(ChargeEstimate.class))) {
      save(guard);
    }
    if (wanted) {
      writeSoon.run();
    }
  }

  @Override
  public long nanosUntilPull() {
    return Long.MAX_VALUE;
  }

  @Override
  public @Nullable Sample pull(Guard guard) {
    return null;
  }

  private void save(Guard guard) {
    Map<String, Saved> boundary = new HashMap<>();
    chain.saveInto(boundary, guard);
    commons.store().putAllForGood(boundary);
  }
}
