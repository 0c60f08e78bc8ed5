package org.packgate.launcher;

import java.io.IOException;
import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;

/** Makes a set run: by a swap in the framework, or in a new one. One thread drives it. */
final class Runner {
  private static final Logger LOG = System.getLogger("packgate.launcher");

  /** A box that is busy booting is slow, and its set has started before. */
  private static final Duration AT_BOOT = Duration.ofSeconds(30);

  private final Host host;
  private final Factory factory;
  private final SetStore store;
  private final Path overlay;
  private final Consumer<BundleContext> opened;
  private final Consumer<String> warnings;
  private volatile @Nullable RunningBundles running;
  private volatile Choice choice = new Choice(Choice.Mode.NORMAL, BundleSet.FACTORY, "");
  private volatile Lineup lineup = new Lineup(BundleSet.FACTORY, Map.of(), Map.of());
  private volatile List<String> troubles = List.of();

  Runner(
      Host host,
      Factory factory,
      SetStore store,
      Path data,
      Consumer<BundleContext> opened,
      Consumer<String> warnings) {
    this.host = host;
    this.factory = factory;
    this.store = store;
    this.overlay = data.resolve("overlay");
    this.opened = opened;
    this.warnings = warnings;
  }

  /** What runs outside a trial. */
  Choice choice() {
    return choice;
  }

  Lineup lineup() {
    return lineup;
  }

  /** A fallback, and what did not start though the set runs. */
  List<String> troubles() {
    Choice now = choice;
    return now.mode() == Choice.Mode.NORMAL
        ? troubles
        : Stream.concat(Stream.of(now.warning()), troubles.stream()).toList();
  }

  Optional<RunningBundles> current() {
    return Optional.ofNullable(running);
  }

  RunningBundles running() throws IOException {
    return current().orElseThrow(() -> new IOException("the gateway is restarting"));
  }

  void adopt(Lineup committed) {
    lineup = committed;
    choice = new Choice(Choice.Mode.NORMAL, committed.set(), "");
  }

  void shut(Runnable beforeExit) {
    host.shut(beforeExit);
    running = null;
  }

  /**
   * Starts the first of these that works. If none does, the fault lies elsewhere, and the best runs
   * as far as it can.
   */
  void boot(List<Choice> choices, String why) throws IOException {
    String reason = why;
    Choice best = null;
    for (Choice next : choices) {
      try {
        choose(next.because(reason));
        if (choices.size() == 1 && next.set().isFactory()) {
          break;
        }
        RunningBundles bundles = open(lineup, false);
        bundles.resolve(lineup.jars().keySet());
        startAll(bundles, key -> Lineup.isVital(key) || next.set().bundles().containsKey(key));
        best = best == null ? choice : best;
        requireReach(bundles.services());
        return;
      } catch (IOException e) {
        LOG.log(
            Level.WARNING,
            "the "
                + next.modeName().replace('_', ' ').replace("normal", "committed")
                + " set fails: "
                + e.getMessage());
        reason = reason.isEmpty() ? String.valueOf(e.getMessage()) : reason;
        shut(() -> {});
      }
    }
    choose(best != null ? best : choices.get(choices.size() - 1).because(reason));
    startAll(open(lineup, false), key -> false);
  }

  /** In a new framework, with the old one shut. */
  void bootTrial(Lineup trial, Set<String> changed) throws IOException {
    RunningBundles bundles = open(trial, true);
    bundles.resolve(changed);
    for (String key : trial.jars().keySet()) {
      try {
        bundles.start(key, changed.contains(key) ? Deadline.USUAL : AT_BOOT);
      } catch (IOException e) {
        if (changed.contains(key) || !troubles.contains(e.getMessage())) {
          throw e;
        }
      }
    }
    bundles.services().reload();
    Gate.requireVitals(bundles.services());
  }

  /** Leaves every other bundle up. */
  void swap(Lineup next, Set<String> keys, Consumer<String> steps) throws IOException {
    RunningBundles bundles = running();
    bundles.stop(keys);
    steps.accept("bundles stopped");
    bundles.exchange(keys, next);
    Overlay.lay(overlay, next);
    steps.accept("bundles and files exchanged");
    bundles.resolve(keys);
    if (keys.contains(Lineup.CONFIGURATION)) {
      bundles.start(Lineup.CONFIGURATION, Deadline.USUAL);
    }
    bundles.services().reload();
    steps.accept("configuration applied");
    for (String key : keys) {
      bundles.start(key, Deadline.USUAL);
    }
  }

  private void choose(Choice next) throws IOException {
    lineup = factory.lineUp(next.set(), store.contents(), Map.of());
    choice = next;
  }

  private RunningBundles open(Lineup next, boolean trial) throws IOException {
    try {
      Overlay.lay(overlay, next);
    } catch (IOException e) {
      if (!next.set().files().isEmpty()) {
        throw e;
      }
      warnings.accept("cannot empty " + overlay + ": " + e.getMessage());
    }
    BundleContext context = host.open(trial);
    RunningBundles bundles = new RunningBundles(context);
    bundles.install(next);
    running = bundles;
    opened.accept(context);
    return bundles;
  }

  private void startAll(RunningBundles bundles, Predicate<String> required) throws IOException {
    List<String> found = new ArrayList<>();
    for (String key : lineup.jars().keySet()) {
      try {
        bundles.start(key, AT_BOOT);
      } catch (IOException e) {
        if (required.test(key)) {
          throw e;
        }
        found.add(String.valueOf(e.getMessage()));
        LOG.log(Level.WARNING, e.getMessage());
      }
    }
    troubles = List.copyOf(found);
  }

  private void requireReach(Services services) throws IOException {
    services.reload();
    Gate.requireVitals(services);
    if (choice.mode() == Choice.Mode.FACTORY) {
      // The set's files were written for the set's bundles, and may mean nothing to these.
      for (String error : services.audit(overlay)) {
        if (error.startsWith("packgate.uplink.") || error.startsWith("packgate.pack.cfg")) {
          throw new IOException(error);
        }
      }
    }
  }
}
