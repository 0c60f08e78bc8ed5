package org.packgate.core.pipeline;

import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.packgate.api.pack.Pack;
import org.packgate.api.sample.Sample;
import org.packgate.api.stage.StageContext;
import org.packgate.api.state.State;
import org.packgate.api.state.Stateful;
import org.packgate.api.state.UnreadableStateException;
import org.packgate.core.checkpoint.Saved;

/**
 * A named place in the pipeline, and its present tenant: a stage or a playback. Every call into
 * another bundle goes through here, and a tenant that throws or hangs is set aside.
 */
final class Slot<T extends Stateful> {
  /** Starts a tenant. */
  interface Starter<T> {
    T start(StageContext context) throws IOException;
  }

  /** Uses a tenant. */
  interface Use<T, R> {
    @Nullable R apply(T tenant) throws IOException;
  }

  private record Lease<T>(Object provider, Pack pack, Starter<T> starter) {}

  /** Marks the state that is kept for a rollback to a bundle that cannot read the present one. */
  private static final String BEFORE_MIGRATION = "/before";

  private final String name;
  private final Commons commons;
  private volatile @Nullable Lease<T> lease;
  private volatile @Nullable String failure;
  private @Nullable T tenant;
  private @Nullable SlotContext context;
  private boolean hung;
  private double seenSeconds = Double.NaN;

  Slot(String name, Commons commons) {
    this.name = name;
    this.commons = commons;
  }

  String name() {
    return name;
  }

  boolean isRunning() {
    return tenant != null;
  }

  /** A tenant that hung still holds a thread, so only a new provider gets another try. */
  boolean mayRetry() {
    return failure != null && !hung;
  }

  @Nullable String failure() {
    return failure;
  }

  @Nullable Object provider() {
    Lease<T> held = lease;
    return held == null ? null : held.provider();
  }

  /** The elapsed time of the last sample that the tenant's state holds, or NaN. */
  double seenSeconds() {
    return seenSeconds;
  }

  void saw(Sample sample) {
    seenSeconds = sample.elapsedSeconds();
  }

  @SuppressWarnings("ReferenceEquality") // Each change of settings brings new objects.
  boolean holds(Object provider, @Nullable Pack pack) {
    Lease<T> held = lease;
    return held != null && held.provider() == provider && held.pack() == pack;
  }

  void let(Object provider, Pack pack, Starter<T> starter, Guard guard) {
    lease = new Lease<>(provider, pack, starter);
    start(guard);
  }

  /** Starts the tenant from the last saved state. */
  void start(Guard guard) {
    Lease<T> held = Objects.requireNonNull(lease);
    Saved saved = commons.store().get(name);
    failure = null;
    hung = false;
    commons.warnings().clear(name + "/failure");
    commons.findings().withdrawAllButChargeOf(name);
    Throwable thrown = startFrom(saved, held, guard);
    if (thrown instanceof UnreadableStateException && saved != null) {
      commons.store().putAll(Map.of(name + "/unreadable", saved));
      String cause = thrown.getMessage();
      Saved older = commons.store().get(name + BEFORE_MIGRATION);
      thrown = older == null ? thrown : startFrom(older, held, guard);
      if (thrown instanceof UnreadableStateException) {
        commons.warnings().raise(name + "/state", name + " starts afresh: " + cause);
        thrown = startFrom(null, held, guard);
      } else {
        commons
            .warnings()
            .raise(
                name + "/state",
                name + " is back at its state from before the last migration: " + cause);
      }
    }
    if (thrown != null) {
      setAside("could not start: " + describe(thrown));
    }
  }

  private @Nullable Throwable startFrom(@Nullable Saved saved, Lease<T> held, Guard guard) {
    SlotContext fresh =
        new SlotContext(name, held.pack(), commons, saved == null ? null : saved.state());
    context = fresh;
    seenSeconds = saved == null ? Double.NaN : saved.elapsedSeconds();
    T started;
    guard.enter(this);
    try {
      started = Objects.requireNonNull(held.starter().start(fresh));
    } catch (Throwable thrown) {
      guard.leave();
      return thrown;
    }
    guard.leave();
    tenant = started;
    return null;
  }

  /** Returns what the use gives; null if there is no tenant or it fails. */
  <R> @Nullable R use(Guard guard, Use<T, R> use) {
    T present = tenant;
    if (present == null) {
      return null;
    }
    R result;
    guard.enter(this);
    try {
      result = use.apply(present);
    } catch (Throwable thrown) {
      guard.leave();
      setAside("failed: " + describe(thrown));
      close(present, guard);
      return null;
    }
    guard.leave();
    return result;
  }

  void saveInto(Map<String, Saved> boundary, Guard guard) {
    State state = use(guard, Stateful::save);
    if (state != null) {
      Saved last = commons.store().get(name);
      if (last != null
          && last.state().format().equals(state.format())
          && last.state().version() < state.version()) {
        boundary.put(name + BEFORE_MIGRATION, last);
      }
      boundary.put(name, new Saved(state, seenSeconds));
    }
  }

  boolean takeSaveWish() {
    return context != null && context.takeSaveWish();
  }

  /** Closes the tenant and forgets every object of its bundle. Save it first. */
  void vacate(Guard guard) {
    T leaving = tenant;
    dropTenant();
    if (leaving != null) {
      close(leaving, guard);
    }
    lease = null;
    failure = null;
    commons.warnings().clear(name + "/failure");
  }

  void giveUp(int seconds) {
    hung = true;
    setAside("hung for " + seconds + " s");
  }

  private void close(T leaving, Guard guard) {
    String problem = null;
    guard.enter(this);
    try {
      leaving.close();
    } catch (Throwable thrown) {
      problem = describe(thrown);
    }
    guard.leave();
    if (problem != null) {
      commons.warnings().raise(name + "/close", name + " did not close cleanly: " + problem);
    }
  }

  private void setAside(String reason) {
    dropTenant();
    failure = reason;
    commons.warnings().raise(name + "/failure", name + " is set aside; it " + reason);
  }

  private void dropTenant() {
    if (context != null) {
      context.revoke();
    }
    context = null;
    tenant = null;
  }

  private static String describe(Throwable thrown) {
    StackTraceElement[] trace = thrown.getStackTrace();
    boolean forUsers = thrown instanceof IOException && thrown.getMessage() != null;
    return forUsers
        ? String.valueOf(thrown.getMessage())
        : thrown + (trace.length == 0 ? "" : " at " + trace[0]);
  }
}
