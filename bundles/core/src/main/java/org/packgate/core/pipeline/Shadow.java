package org.packgate.core.pipeline;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.pack.Pack;
import org.packgate.api.sample.Sample;
import org.packgate.api.stage.Stage;
import org.packgate.api.stage.StageProvider;
import org.packgate.core.checkpoint.Saved;
import org.packgate.core.checkpoint.StateStore;
import org.packgate.core.status.Warnings;

/**
 * An estimator on probation. It starts from the real one's state and reads the other stages'
 * findings, but nothing that it finds or saves leaves here.
 */
public final class Shadow {
  /**
   * Its state of charge less the real one.
   *
   * @param samples those for which both had one
   * @param mean of the sizes, as is {@code largest}
   */
  public record Differences(
      String method,
      long samples,
      double latest,
      double mean,
      double largest,
      @Nullable String failure) {}

  private final Offer offer;
  private final Pack pack;
  private final Findings real;
  private final Findings own;
  private final Chain chain;
  private volatile Differences differences;

  /** The real estimator must just have been saved. */
  Shadow(Offer offer, Pack pack, Commons commons) {
    this.offer = offer;
    this.pack = pack;
    real = commons.findings();
    own = real.shadow();
    StateStore store = new StateStore();
    Saved state = commons.store().get(StageProvider.ESTIMATION);
    if (state != null) {
      store.putAll(Map.of(StageProvider.ESTIMATION, state));
    }
    chain = new Chain(new Commons(store, own, new Warnings(unheard -> {})));
    differences = new Differences(offer.method(), 0, Double.NaN, Double.NaN, Double.NaN, null);
  }

  @SuppressWarnings("ReferenceEquality") // Each change of settings brings new objects.
  boolean isFor(@Nullable Offer wanted, @Nullable Pack present) {
    return wanted != null && wanted.provider() == offer.provider() && present == pack;
  }

  void start(Guard guard) {
    chain.arrange(Map.of(StageProvider.ESTIMATION, offer), pack, guard);
  }

  void close(Guard guard) {
    chain.arrange(Map.of(), null, guard);
  }

  /** Call before the real stages, so that it sees the same findings as the real estimator. */
  void accept(long sampleNumber, Sample sample, Guard guard) {
    chain.accept(sampleNumber, sample, guard);
  }

  /** Call after the real stages. */
  void compare() {
    ChargeEstimate ours = own.latest(ChargeEstimate.class);
    ChargeEstimate theirs = real.latest(ChargeEstimate.class);
    Differences old = differences;
    String failure = failure(old);
    if (ours == null || theirs == null) {
      differences =
          new Differences(
              old.method(), old.samples(), Double.NaN, old.mean(), old.largest(), failure);
      return;
    }
    double latest = ours.soc() - theirs.soc();
    double size = Math.abs(latest);
    long samples = old.samples() + 1;
    differences =
        samples == 1
            ? new Differences(old.method(), 1, latest, size, size, failure)
            : new Differences(
                old.method(),
                samples,
                latest,
                old.mean() + (size - old.mean()) / samples,
                Math.max(old.largest(), size),
                failure);
  }

  Differences differences() {
    Differences last = differences;
    return new Differences(
        last.method(), last.samples(), last.latest(), last.mean(), last.largest(), failure(last));
  }

  /** A failure stays on record even if a retry works. */
  private @Nullable String failure(Differences old) {
    List<Slot<Stage>> slots = chain.slots();
    return old.failure() != null || slots.isEmpty() ? old.failure() : slots.get(0).failure();
  }
}
