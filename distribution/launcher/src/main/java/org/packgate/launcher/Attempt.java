package org.packgate.launcher;

import java.io.IOException;
import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;

/**
 * One trial of a set, from the swap to the commit or the way back. The engine's thread drives it.
 */
final class Attempt {
  private static final Logger LOG = System.getLogger("packgate.launcher");

  final Index.Trial trial;

  /** Empty once it is committed, else the reason why it was rolled back. */
  final CompletableFuture<Optional<String>> ended = new CompletableFuture<>();

  private final Lineup lineup;
  private final Set<String> changed;
  private final Runner runner;
  private final SetStore store;
  private boolean restart;
  private volatile boolean swapped;
  private volatile boolean doomed;

  Attempt(
      Index.Trial trial,
      Lineup lineup,
      Set<String> changed,
      boolean restart,
      Runner runner,
      SetStore store) {
    this.trial = trial;
    this.lineup = lineup;
    this.changed = changed;
    this.restart = restart;
    this.runner = runner;
    this.store = store;
  }

  String tag() {
    return trial.set().tag();
  }

  boolean isSwapped() {
    return swapped && !doomed;
  }

  boolean isByRestart() {
    return restart;
  }

  /** From now on it cannot be committed. */
  void doom() {
    doomed = true;
  }

  /** Returns once the new set has started. */
  void swap() throws IOException {
    Optional<RunningBundles> old = runner.current();
    Gate gate =
        new Gate(
            old.isPresent()
                ? Gate.statusOf(old.get().services())
                : Map.of("waiting_for", List.of()),
            changed.stream()
                .map(key -> key.replace(Lineup.SHADOW, ""))
                .collect(Collectors.toSet()));
    if (restart) {
      step("restarting");
      runner.shut(this::handOver);
      store.setStateAside();
      step("old set stopped");
      runner.bootTrial(lineup, changed);
    } else if (changesOnlyCode()) {
      changeOver(runner.running());
    } else {
      runner.running().services().tellCore("begin");
      step("samples held");
      runner.swap(lineup, changed, this::step);
      runner.running().services().tellCore("resume");
    }
    gate.awaitStages(runner.running().services());
    if (trial.isLocal()) {
      gate.awaitSample(runner.running().services());
    }
    swapped = true;
    step("new set started");
  }

  private boolean changesOnlyCode() throws IOException {
    return !changed.isEmpty()
        && lineup.set().files().equals(runner.lineup().set().files())
        && runner.running().differOnlyInCode(changed, lineup);
  }

  /** A swap in which samples wait only for the stop and the start. */
  private void changeOver(RunningBundles bundles) throws IOException {
    bundles.installBeside(changed, lineup);
    step("bundles installed");
    bundles.services().tellCore("begin");
    step("samples held");
    bundles.stop(changed);
    step("bundles stopped");
    bundles.changeOver();
    for (String key : changed) {
      bundles.start(key, Deadline.USUAL);
    }
    bundles.services().tellCore("resume");
    step("samples flow");
    bundles.removeBeside();
  }

  void commit() throws IOException {
    step("committing");
    store.commit(runner.choice().set());
    runner.adopt(lineup);
    try {
      runner.running().services().tellCore("commit");
    } catch (IOException e) {
      LOG.log(Level.WARNING, e.getMessage());
    }
    step("committed");
  }

  /** Returns false if no framework is left, and the old set is to be started anew. */
  boolean undo(String reason, boolean wedged) {
    doom();
    step("rolling back: " + reason);
    if (!restart && !wedged) {
      try {
        Services services = runner.running().services();
        runner.running().removeBeside();
        services.tellCore("hold");
        runner.swap(runner.lineup(), changed, text -> step("back: " + text));
        services.tellCore("rewind");
        store.rollBack(reason);
        return true;
      } catch (IOException | RuntimeException e) {
        step("restarting, as the old set does not come back: " + e.getMessage());
      }
    }
    restart = true;
    runner.shut(() -> store.rollBack(reason));
    store.rollBack(reason);
    return false;
  }

  void step(String text) {
    LOG.log(Level.INFO, "change " + tag().substring(0, Math.min(12, tag().length())) + ": " + text);
  }

  private void handOver() {
    try {
      store.handOver();
    } catch (IOException e) {
      step("cannot be left to the next process: " + e.getMessage());
    }
  }
}
