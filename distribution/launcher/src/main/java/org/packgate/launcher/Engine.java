package org.packgate.launcher;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;

/**
 * Changes the gateway's bundles and files, all or none. Bundles reach it as a service in the JDK's
 * own types, because it outlives every version of the API; docs/architecture.md lists the requests.
 */
public final class Engine
    implements BiFunction<String, Map<String, Object>, Map<String, Object>>, AutoCloseable {
  private static final Logger LOG = System.getLogger("packgate.launcher");
  private static final int LONGEST_TAG = 200;
  private static final int MOST_BASELINE_BYTES = 64 << 10;
  private static final double USUAL_SECONDS = 600;
  private static final double MOST_SECONDS = 7 * 86_400;

  private final Factory factory;
  private final SetStore store;
  private final Runner runner;
  private final Rehearsal rehearsal;
  private final Supervisor supervisor;

  public Engine(Host host, Factory factory, Path config, Path data, Consumer<String> warnings) {
    this.factory = factory;
    store = new SetStore(data, step -> LOG.log(Level.DEBUG, "sets: " + step), warnings);
    runner = new Runner(host, factory, store, data, this::offer, warnings);
    rehearsal = new Rehearsal(config, data);
    supervisor = new Supervisor(runner, store, factory, new Starts(data, warnings));
  }

  /** Returns when a set runs. */
  public void start() throws IOException {
    supervisor.start();
  }

  /** A refusal is an {@link IllegalStateException} whose message is for the operator. */
  @Override
  public Map<String, Object> apply(String command, Map<String, Object> arguments) {
    Fields request = new Fields(arguments);
    try {
      switch (command) {
        case "describe" -> {
          return describe();
        }
        case "locate" -> {
          return locate(request.text("sha256"));
        }
        case "check" -> {
          return Map.of("restart", supervisor.whenIdle(() -> check(request)));
        }
        case "begin" -> supervisor.whenIdle(() -> begin(request, remoteTag(request)));
        case "commit" -> supervisor.commit(remoteTag(request));
        case "rollback" -> supervisor.rollBack(remoteTag(request), request.text("reason"));
        default -> throw new IOException("this launcher has no command " + command);
      }
      return Map.of();
    } catch (IOException e) {
      throw new IllegalStateException(e.getMessage(), e);
    }
  }

  /** Returns once the jars run and will be there after a restart. */
  void install(List<Path> jars) throws IOException {
    Fields request = new Fields(Map.of("tag", Index.Trial.LOCAL, "bundles", jars));
    Attempt attempt =
        supervisor.whenIdle(
            () -> {
              check(request);
              return begin(request, Index.Trial.LOCAL);
            });
    Optional<String> failure = attempt.ended.join();
    if (failure.isPresent()) {
      throw new IOException(failure.get());
    }
  }

  /** Never waits for a change, so a bundle may ask while it starts. */
  Map<String, Object> describe() throws IOException {
    while (true) {
      Index index = store.index();
      Map<String, Object> all = describe(index);
      // Else one set's tag could stand beside the next one's bundles.
      if (index.equals(store.index())) {
        return all;
      }
    }
  }

  private Map<String, Object> describe(Index index) throws IOException {
    Choice choice = runner.choice();
    Index.Trial trial = index.trial();
    Map<String, Object> all = new LinkedHashMap<>();
    BundleSet set;
    if (trial != null && !trial.isLocal()) {
      set = trial.set();
      all.put("mode", "trial");
      all.put("swapped", supervisor.isSwapped());
      all.put("baseline", trial.baseline());
    } else {
      // The index is the first to know of a commit.
      boolean normal = choice.mode() == Choice.Mode.NORMAL;
      set = normal ? index.committed() : choice.set();
      all.put("mode", choice.modeName());
      if (!normal) {
        all.put("reason", choice.reason());
      }
    }
    all.put("tag", set.tag());
    Optional<RunningBundles> running = runner.current();
    all.put("bundles", bundles());
    if (running.isPresent()) {
      running.get().describe(true).forEach(shadow -> all.put("shadow", shadow));
    }
    Map<String, String> files = new TreeMap<>(set.files());
    files.values().removeIf(String::isEmpty);
    all.put("files", files);
    all.put(
        "removed_files",
        set.files().keySet().stream().filter(name -> !files.containsKey(name)).toList());
    Index.Outcome outcome = index.outcome();
    if (outcome != null) {
      all.put("outcome", outcome.fields());
    }
    return all;
  }

  List<Map<String, String>> bundles() throws IOException {
    Optional<RunningBundles> running = runner.current();
    return running.isPresent() ? running.get().describe(false) : List.of();
  }

  Map<String, @Nullable Object> coreStatus() {
    Optional<RunningBundles> running = runner.current();
    return running.isPresent() ? running.get().services().status() : Services.withoutCore();
  }

  List<String> troubles() {
    return runner.troubles();
  }

  /** False once no set at all can be started. */
  boolean isSound() {
    return supervisor.isSound();
  }

  /** Leaves the framework to its host. */
  @Override
  public void close() {
    supervisor.close();
  }

  private void offer(BundleContext context) {
    context.registerService(
        BiFunction.class.getName(),
        this,
        FrameworkUtil.asDictionary(Map.of("packgate.launcher", "true")));
  }

  private Map<String, Object> locate(String hash) {
    Optional<Path> found = store.contents().locate(hash).or(() -> factory.locate(hash));
    return found.isPresent() ? Map.of("path", found.get().toString()) : Map.of();
  }

  private Change.Plan plan(Fields request) throws IOException {
    return new Change(runner.lineup(), factory, store.contents())
        .plan(request, store.index().previous());
  }

  private boolean check(Fields request) throws IOException {
    Lineup next = plan(request).lineup();
    rehearsal.check(next, runner.running());
    return needsRestart(request, runner.running().changedBy(next), next);
  }

  private boolean needsRestart(Fields request, Set<String> changed, Lineup next)
      throws IOException {
    return request.flag("restart")
        || runner.running().needRestart(changed, next)
        || !Objects.equals(
            next.set().files().get(FeatureChoice.FILE),
            runner.lineup().set().files().get(FeatureChoice.FILE));
  }

  private Attempt begin(Fields request, String tag) throws IOException {
    double seconds = request.number("seconds", USUAL_SECONDS);
    if (!(seconds > 0 && seconds <= MOST_SECONDS)) {
      throw new IOException(
          "a trial lasts more than 0 s and at most a week, not " + seconds + " s");
    }
    Map<?, ?> baseline = request.part("baseline").map();
    if (JSON.std.asBytes(baseline).length > MOST_BASELINE_BYTES) {
      throw new IOException(
          "the baseline is over the limit of " + (MOST_BASELINE_BYTES >> 10) + " KB");
    }
    Change.Plan plan = plan(request);
    BundleSet set = plan.lineup().set().tagged(tag);
    Set<String> changed = new LinkedHashSet<>(runner.running().changedBy(plan.lineup()));
    if (tag.equals(Index.Trial.LOCAL)) {
      // A local install swaps in even the jar that runs.
      plan.namedBundles().stream().filter(plan.lineup().jars()::containsKey).forEach(changed::add);
    }
    boolean restart = needsRestart(request, changed, plan.lineup());
    Index.Trial trial = new Index.Trial(set, seconds, baseline, false);
    store.begin(trial, plan.sources());
    try {
      return supervisor.launch(
          new Attempt(
              trial,
              factory.lineUp(set, store.contents(), Map.of()),
              changed,
              restart,
              runner,
              store));
    } catch (IOException e) {
      store.rollBack(String.valueOf(e.getMessage()));
      throw e;
    }
  }

  private static String remoteTag(Fields request) throws IOException {
    String tag = request.text("tag");
    if (tag.isEmpty() || tag.length() > LONGEST_TAG || tag.equals(Index.Trial.LOCAL)) {
      throw new IOException(
          "a change needs a tag of 1 to "
              + LONGEST_TAG
              + " characters, other than \""
              + Index.Trial.LOCAL
              + "\"");
    }
    return tag;
  }
}
