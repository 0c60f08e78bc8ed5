package org.packgate.core.pipeline;

import java.util.IdentityHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.sample.Sample;
import org.packgate.api.stage.StageProvider;
import org.packgate.api.state.State;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/** The newest finding of each kind, and who made it. */
final class Findings {
  private static final String CHARGE_FORMAT = "charge";

  /** Stages publish with every sample, so an owner's next finding goes into the same entry. */
  private static final class Entry extends AtomicReference<Record> {
    private static final long serialVersionUID = 1;
    final String owner;

    Entry(String owner, Record finding) {
      super(finding);
      this.owner = owner;
    }
  }

  /** Read many times a sample and seldom changed, so a change makes a new map. */
  private volatile IdentityHashMap<Class<?>, Entry> byKind = new IdentityHashMap<>();

  private @Nullable Findings beneath;

  /**
   * For a second estimator: it starts with this charge, and sees what all but the estimator find
   * here.
   */
  Findings shadow() {
    Findings shadow = new Findings();
    shadow.restoreCharge(saveCharge());
    shadow.beneath = this;
    return shadow;
  }

  <T extends Record> @Nullable T latest(Class<T> kind) {
    Entry entry = byKind.get(kind);
    if (entry == null && beneath != null) {
      Entry shared = beneath.byKind.get(kind);
      entry = shared == null || shared.owner.equals(StageProvider.ESTIMATION) ? null : shared;
    }

    return entry == null ? null : kind.cast(entry.get());
  }

  void publish(String owner, Record finding) {
    Entry entry = byKind.get(finding.getClass());
    if (entry != null && entry.owner.equals(owner)) {
      entry.lazySet(finding);
      return;
    }
    // Another bundle's class, kept here, would pin that bundle's class loader after a swap.
    if (finding.getClass().getClassLoader() != Sample.class.getClassLoader()) {
      throw new IllegalArgumentException(
          finding.getClass().getName() + " is not a record of the API");
    }
    synchronized (this) {
      IdentityHashMap<Class<?>, Entry> next = new IdentityHashMap<>(byKind);
      next.put(finding.getClass(), new Entry(owner, finding));
      byKind = next;
    }
  }

  void withdraw(Class<?> kind) {
    if (byKind.containsKey(kind)) {
      withdrawIf(entry -> kind.isInstance(entry.get()));
    }
  }

  void withdrawAllOf(String owner) {
    withdrawIf(entry -> entry.owner.equals(owner));
  }

  /** For a successor, which takes over the charge but may not make the other findings at all. */
  void withdrawAllButChargeOf(String owner) {
    withdrawIf(entry -> entry.owner.equals(owner) && !(entry.get() instanceof ChargeEstimate));
  }

  private synchronized void withdrawIf(Predicate<Entry> test) {
    if (byKind.values().stream().anyMatch(test)) {
      IdentityHashMap<Class<?>, Entry> next = new IdentityHashMap<>(byKind);
      next.values().removeIf(test);
      byKind = next;
    }
  }

  /** The charge is saved apart from any estimator, so that any method can take it over. */
  State saveCharge() {
    ChargeEstimate charge = latest(ChargeEstimate.class);
    StateWriter out = new StateWriter().putBoolean(charge != null);
    if (charge != null) {
      out.putDouble(charge.soc()).putDouble(charge.low()).putDouble(charge.high());
    }
    return out.toState(CHARGE_FORMAT, 1);
  }

  void restoreCharge(State state) {
    StateReader in = state.read(1);
    if (in.getBoolean()) {
      publish(
          StageProvider.ESTIMATION,
          new ChargeEstimate(in.getDouble(), in.getDouble(), in.getDouble()));
    }
  }
}
