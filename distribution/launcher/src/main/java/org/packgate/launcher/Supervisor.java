package org.packgate.launcher;

import java.io.IOException;
import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Runs starts and trials one at a time on the engine's thread, and sees that each comes to an end.
 */
final class Supervisor implements AutoCloseable {
  private static final Logger LOG = System.getLogger("packgate.launcher");
  private static final long SETTLE_LOOK_MILLIS = 250;
  private static final int SETTLE_LOOKS = 20;
  private static final long RETRY_MINUTES = 60;
  private static final long CLOSE_SECONDS = 20;
  private static final int LONGEST_REASON = 1000;

  interface Work<T> {
    T run() throws IOException;
  }

  private final Runner runner;
  private final SetStore store;
  private final Factory factory;
  private final Starts starts;
  private final ScheduledThreadPoolExecutor thread =
      new ScheduledThreadPoolExecutor(
          1,
          task -> {
            Thread engine = new Thread(task, "packgate-engine");
            engine.setDaemon(true);
            return engine;
          });
  private volatile @Nullable Attempt attempt;
  private volatile boolean sound = true;

  private boolean fledDeaths;

  Supervisor(Runner runner, SetStore store, Factory factory, Starts starts) {
    this.runner = runner;
    this.store = store;
    this.factory = factory;
    this.starts = starts;
    thread.setKeepAliveTime(1, TimeUnit.MINUTES);
    thread.allowCoreThreadTimeOut(true);

    thread.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
  }

  void start() throws IOException {
    await(
        () -> {
          store.recover();
          Index.Trial handedOver = store.index().trial();
          if (handedOver == null) {
            boot();
          } else {
            takeOver(handedOver);
          }
          return true;
        });
  }

  /** Waits for a start or a local install to end, but is refused during a remote trial. */
  <T> T whenIdle(Work<T> work) throws IOException {
    return await(
        () -> {
          Attempt now = attempt;
          if (now != null) {
            throw new IOException(
                "the update " + now.tag() + " is on trial; try again when it has ended");
          }
          return work.run();
        });
  }

  /** On the engine's thread. A local trial is over before anything else gets its turn. */
  Attempt launch(Attempt next) {
    attempt = next;
    settle();
    next.step("begun");
    if (next.trial.isLocal()) {
      run(next);
    } else {
      later(0, () -> run(next));
    }
    return next;
  }

  boolean isSwapped() {
    Attempt now = attempt;
    return now != null && now.isSwapped();
  }

  boolean isSound() {
    return sound;
  }

  void commit(String tag) throws IOException {
    await(
        () -> {
          Attempt now = onTrial(tag, Index.Outcome.COMMITTED);
          if (now != null) {
            if (!now.isSwapped()) {
              throw new IOException("the update " + tag + " is being rolled back");
            }
            commit(now);
          }
          return true;
        });
  }

  void rollBack(String tag, String reason) throws IOException {
    Attempt now = onTrial(tag, Index.Outcome.ROLLED_BACK);
    if (now != null) {
      now.doom();
      later(0, () -> undo(now, reason, false));
    }
  }

  @Override
  public void close() {
    later(
        0,
        () -> {
          settle();
          Attempt now = attempt;
          // A swap is undone now, which keeps the trial's samples. A restart is left to the next
          // start.
          if (now != null && !now.isByRestart()) {
            undo(now, SetStore.INTERRUPTED, false);
          }
        });
    thread.shutdown();
    try {
      thread.awaitTermination(CLOSE_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Null if it has already ended as wanted, so that asking twice does no harm. */
  private @Nullable Attempt onTrial(String tag, String wanted) throws IOException {
    Attempt now = attempt;
    if (now != null && now.tag().equals(tag)) {
      return now;
    }
    Index.Outcome last = store.index().outcome();
    if (last == null || !last.tag().equals(tag)) {
      throw new IOException("the update " + tag + " is not on trial");
    }
    if (!last.result().equals(wanted)) {
      throw new IOException(
          "the update "
              + tag
              + " is already "
              + last.result().replace('_', ' ')
              + (last.reason().isEmpty() ? "" : ": " + last.reason()));
    }
    return null;
  }

  private void boot() throws IOException {
    // With nothing to fall back to, there is nothing to count or write.
    int deaths = store.index().committed().isFactory() ? 0 : starts.begin();
    fledDeaths = deaths >= Starts.MOST_DEATHS;
    runner.boot(
        Choice.inOrder(store.index(), store.contents(), deaths),
        fledDeaths ? deaths + " starts in a row died before they had settled" : "");
    if (runner.choice().mode() != Choice.Mode.NORMAL) {
      LOG.log(Level.WARNING, runner.choice().warning());
    }
    if (!store.index().committed().isFactory()) {
      settleSoon(SETTLE_LOOKS);
    }
    if (fledDeaths) {
      later(TimeUnit.MINUTES.toMillis(RETRY_MINUTES), this::retry);
    }
  }

  private void retry() throws IOException {
    if (fledDeaths && attempt != null) {
      later(TimeUnit.MINUTES.toMillis(RETRY_MINUTES), this::retry);
    } else if (fledDeaths) {
      LOG.log(Level.INFO, "trying the committed set again");
      runner.shut(() -> {});
      boot();
    }
  }

  /** A start has settled once it has processed a sample, or has run for some seconds without. */
  private void settleSoon(int looksLeft) {
    later(
        SETTLE_LOOK_MILLIS,
        () -> {
          if (looksLeft <= 1
              || (runner.running().services().status().get("samples") instanceof Number samples
                  && samples.longValue() > 0)) {
            settle();
          } else {
            settleSoon(looksLeft - 1);
          }
        });
  }

  private void settle() {
    if (fledDeaths) {
      starts.allowOneTry();
    } else {
      starts.clear();
    }
  }

  private void takeOver(Index.Trial trial) throws IOException {
    Attempt next;
    try {
      Lineup lineup = factory.lineUp(trial.set(), store.contents(), Map.of());
      runner.adopt(factory.lineUp(store.index().committed(), store.contents(), Map.of()));
      next = new Attempt(trial, lineup, trial.set().bundles().keySet(), true, runner, store);
    } catch (IOException e) {
      store.rollBack(String.valueOf(e.getMessage()));
      boot();
      return;
    }
    attempt = next;
    run(next);
  }

  private void run(Attempt now) {
    try {
      now.swap();
      if (now.trial.isLocal()) {
        commit(now);
      } else {
        later(
            (long) (1000 * now.trial.seconds()),
            () ->
                undo(
                    now,
                    "it was not found healthy within " + Math.round(now.trial.seconds()) + " s",
                    false));
      }
    } catch (IOException | RuntimeException e) {
      undo(
          now,
          e instanceof IOException ? String.valueOf(e.getMessage()) : e.toString(),
          e instanceof Deadline.Wedged);
    }
  }

  private void commit(Attempt now) throws IOException {
    now.commit();
    fledDeaths = false;
    starts.clear();
    end(now, Optional.empty());
  }

  private void undo(Attempt now, String why, boolean wedged) {
    if (!now.equals(attempt)) {
      return;
    }
    String reason = why.substring(0, Math.min(why.length(), LONGEST_REASON));
    try {
      if (!now.undo(reason, wedged)) {
        Choice old = runner.choice();
        List<Choice> choices = Choice.inOrder(store.index(), store.contents(), 0);
        runner.boot(
            choices.subList(Math.max(0, choices.indexOf(old.because(""))), choices.size()),
            old.reason());
      }
      now.step("rolled back");
    } catch (IOException | RuntimeException e) {
      sound = false;
      LOG.log(Level.ERROR, "no set can be started", e);
    } finally {
      end(now, Optional.of(reason));
    }
  }

  private void end(Attempt now, Optional<String> failure) {
    attempt = null;

    now.ended.complete(failure);
  }

  private <T> T await(Work<T> work) throws IOException {
    try {
      return thread.submit(work::run).get();
    } catch (ExecutionException e) {
      throw new IOException(
          e.getCause() instanceof IOException refusal
              ? refusal.getMessage()
              : String.valueOf(e.getCause()),
          e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted while waiting for the launcher", e);
    } catch (RejectedExecutionException | CancellationException e) {
      throw new IOException("the gateway is stopping", e);
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The step reports its own failure.
  private void later(long millis, Deadline.Step step) {
    try {

      thread.schedule(
          () -> {
            try {
              step.run();
            } catch (Exception e) {
              LOG.log(Level.WARNING, "the launcher failed", e);
            }
          },
          millis,
          TimeUnit.MILLISECONDS);
    } catch (RejectedExecutionException stopping) {
      // The next start ends whatever is left.
    }
  }
}
