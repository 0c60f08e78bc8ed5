package org.packgate.core.pipeline;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.pack.Pack;
import org.packgate.api.sample.Sample;
import org.packgate.api.stage.Phase;
import org.packgate.core.checkpoint.Saved;

/** Follows the launcher's orders on the main lane. */
final class Trials {
  /** The stages that an undone trial rewinds. What an output has reported cannot be taken back. */
  private static final Predicate<Phase> LEARNING = Predicate.not(Phase.OUTPUT::equals);

  private final Commons commons;
  private final Chain chain;
  private volatile @Nullable Trial trial;
  private boolean disturbed;
  private boolean undone;

  Trials(Commons commons, Chain chain) {
    this.commons = commons;
    this.chain = chain;
  }

  Trial.@Nullable Vitals vitals() {
    Trial present = trial;
    return present == null ? null : present.vitals();
  }

  void accept(Sample sample, Pack pack) {
    Trial present = trial;
    if (present != null) {
      present.accept(sample, pack, commons.findings().latest(ChargeEstimate.class));
    }
  }

  /**
   * Arranges the chain as far as the order allows. The stages must just have been saved.
   *
   * @return whether a trial has ended
   */
  boolean arrange(TrialOrder order, Map<String, Offer> wanted, @Nullable Pack pack, Guard guard) {
    boolean wasOpen = trial != null;
    Trial present = follow(order);
    if (present == null) {
      chain.arrange(wanted, pack, guard);
      return wasOpen;
    }
    disturbed |= !chain.holds(wanted, pack, LEARNING);
    boolean undoing =
        order.step() == TrialOrder.Step.HOLD || order.step() == TrialOrder.Step.REWIND;
    if (undoing && disturbed && (!undone || order.holdsSamples())) {
      Map<String, Offer> outputs = new TreeMap<>(wanted);
      outputs.values().removeIf(offer -> LEARNING.test(offer.phase()));
      chain.arrange(outputs, pack, guard);
      putBack(present.before());
    }
    if (!undone || !order.holdsSamples()) {
      chain.arrange(wanted, pack, guard);
    }
    if (order.step() == TrialOrder.Step.REWIND) {
      for (Sample sample = present.poll(); undone && sample != null; sample = present.poll()) {
        chain.repeat(sample, LEARNING, guard);
      }
      end();
    }
    return trial == null;
  }

  private @Nullable Trial follow(TrialOrder order) {
    Trial present = trial;
    boolean opening =
        order.step() == TrialOrder.Step.BEGIN || order.step() == TrialOrder.Step.RESUME;
    // A stop comes with no order, and commits nothing.
    if (order.step() == TrialOrder.Step.COMMIT && !order.equals(TrialOrder.NONE)) {
      end();
    } else if (opening && (present == null || present.number() != order.number())) {
      end();
      trial =
          new Trial(
              order.number(),
              commons.store().freeze(),
              commons.findings().latest(ChargeEstimate.class));
    }
    return trial;
  }

  private void putBack(Map<String, Saved> before) {
    for (String name : chain.names(LEARNING)) {
      commons.store().putBack(name, before);
      commons.findings().withdrawAllOf(name);
      commons.warnings().clear(name + "/state");
    }
    Saved charge = before.get(MainWork.CHARGE);
    if (charge != null) {
      commons.findings().restoreCharge(charge.state());
    }
    undone = true;
  }

  private void end() {
    trial = null;
    disturbed = false;
    undone = false;
    commons.store().thaw();
  }
}
