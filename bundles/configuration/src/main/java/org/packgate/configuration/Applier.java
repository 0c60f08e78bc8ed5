package org.packgate.configuration;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.packgate.api.settings.Settings;

/** Keeps in force, for each file, its text if that is good and else the last that was. */
final class Applier implements Settings {
  private static final System.Logger LOG = System.getLogger(Applier.class.getName());

  private record InForce(Target target, Verdict verdict, boolean fromRelease, long namedFiles) {}

  private final ConfigFolder folder;
  private final LastGood lastGood;
  private final Environment environment;
  private final Delivery delivery;
  private final Map<String, InForce> inForce = new ConcurrentHashMap<>();
  private volatile List<String> problems = List.of();
  private List<String> errors = List.of();

  Applier(ConfigFolder folder, LastGood lastGood, Environment environment, Delivery delivery) {
    this.folder = folder;
    this.lastGood = lastGood;
    this.environment = environment;
    this.delivery = delivery;
  }

  @Override
  public boolean isConfigured(String pid) {
    return inForce.values().stream()
        .map(InForce::target)
        .anyMatch(target -> target.pid().equals(pid) || target.id().equals(pid));
  }

  List<String> errors() {
    return errors;
  }

  List<String> problems() {
    return problems;
  }

  List<String> filesInForce() {
    return inForce.keySet().stream().sorted().toList();
  }

  List<String> filesFromReleases() {
    return filesInForce().stream().filter(folder::isFromRelease).toList();
  }

  /** A file whose bundle is away is left as it stands, so that a swap restarts nothing. */
  void apply(SettledFiles files, Catalog catalog) {
    List<String> found = new ArrayList<>();
    Review review = new Review(folder, catalog, environment);
    Set<String> known = lastGood.names();
    known.addAll(inForce.keySet());
    Set<String> present = files.names();
    if (files.failure().isPresent()) {
      found.add(
          files.failure().get() + (known.isEmpty() ? "" : "; the last good files stay in use"));
      present.addAll(known);
      present = folder.withOverlay(present);
    }
    for (String name : known) {
      if (!present.contains(name) && (inForce.containsKey(name) || !folder.isFromRelease(name))) {
        remove(name, catalog, found);
      }
    }
    // Of two names for one configuration, the one in use keeps it.
    for (String name :
        present.stream().sorted(Comparator.comparing(each -> !known.contains(each))).toList()) {
      review
          .claim(name)
          .ifPresent(
              target -> {
                ConfigFolder.Content content = files.contents().get(name);
                try {
                  Verdict verdict = content == null ? null : review.judge(target, content);
                  if (content != null && verdict != null && verdict.isGood()) {
                    keep(name, content.text(), found);
                    deliver(name, target, verdict, folder.isFromRelease(name), catalog);
                  } else {
                    fallBack(name, target, catalog);
                    if (verdict != null) {
                      verdict
                          .problems()
                          .forEach(
                              problem ->
                                  found.add(
                                      problem.in(folder.file(name)) + consequence(name, problem)));
                    }
                  }
                } catch (IOException e) {
                  found.add(folder.file(name) + ": cannot be applied: " + e);
                }
              });
    }
    if (files.failure().isEmpty()) {
      review.requirePack();
    }
    found.addAll(review.messages());
    found.stream()
        .filter(problem -> !problems.contains(problem))
        .forEach(problem -> LOG.log(System.Logger.Level.WARNING, problem));
    problems = List.copyOf(found);
    errors = problems.stream().filter(problem -> !review.warnings().contains(problem)).toList();
  }

  private void keep(String name, String text, List<String> found) {
    try {
      // A release's file is kept by the launcher, and must leave no trace when it is rolled back.
      if (!folder.isFromRelease(name)) {
        lastGood.keep(name, text);
      }
    } catch (IOException e) {
      found.add(folder.file(name) + ": is in use, but no last good copy can be kept: " + e);
    }
  }

  /** Skips the bundles' own checks: it passed them once, and there is nothing better to run on. */
  private void fallBack(String name, Target target, Catalog catalog) throws IOException {
    boolean fromRelease = folder.isFromRelease(name);
    InForce present = inForce.get(name);
    if (present != null && !present.fromRelease() && !fromRelease) {
      return;
    }
    Optional<Verdict> verdict =
        (fromRelease ? Optional.of(folder.read(name).text()) : lastGood.text(name))
            .map(text -> new Examination(catalog.schema(target), environment, text).verdict())
            .filter(Verdict::isGood);
    if (verdict.isPresent()) {
      deliver(name, target, verdict.get(), fromRelease, catalog);
    } else if (present != null && !fromRelease) {
      inForce.remove(name);
      delivery.remove(present.target());
    }
  }

  private void deliver(
      String name, Target target, Verdict verdict, boolean fromRelease, Catalog catalog)
      throws IOException {
    InForce next =
        new InForce(target, verdict, fromRelease, folder.digestOfNamed(verdict.values().values()));
    InForce before = inForce.put(name, next);
    if (before != null
        && before.target().equals(target)
        && before.verdict().values().equals(verdict.values())
        && before.namedFiles() == next.namedFiles()) {
      return;
    }
    Schema schema = catalog.schema(next.target());
    Map<String, Object> properties = new TreeMap<>();
    next.verdict()
        .values()
        .forEach(
            (key, value) ->
                properties.put(key, schema.key(key).orElseThrow().list() ? items(value) : value));
    if (next.namedFiles() != 0) {
      // Makes the component start anew, and read the profile or prior again.
      properties.put("packgate.named.files", next.namedFiles());
    }
    try {
      if (before != null && !before.target().equals(next.target())) {
        delivery.remove(before.target());
      }
      delivery.put(next.target(), properties);
    } catch (IOException e) {
      inForce.compute(name, (key, failed) -> before);
      throw e;
    }
    if (before != null) {
      LOG.log(System.Logger.Level.INFO, folder.file(name) + ": the change is applied");
    }
  }

  private static String[] items(String list) {
    return list.isEmpty() ? new String[0] : list.split(",", -1);
  }

  private void remove(String name, Catalog catalog, List<String> found) {
    InForce gone = inForce.remove(name);
    // One that is not ours may have been put in force by this bundle before its own swap.
    Optional<Target> target =
        gone != null
            ? Optional.of(gone.target())
            : catalog
                .target(name)
                .filter(
                    other ->
                        inForce.values().stream().noneMatch(each -> each.target().equals(other)));
    try {
      if (target.isPresent()) {
        delivery.remove(target.get());
      }
      if (!folder.isFromRelease(name)) {
        lastGood.forget(name);
      }
      LOG.log(
          System.Logger.Level.INFO, folder.file(name) + ": is gone, and its configuration with it");
    } catch (IOException e) {
      found.add(folder.file(name) + ": is gone, but its configuration cannot be removed: " + e);
    }
  }

  private String consequence(String name, Problem problem) {
    InForce kept = inForce.get(name);
    String value = kept == null ? "" : kept.verdict().shown().getOrDefault(problem.key(), "");
    String clause =
        kept == null
            ? "he file is not in use"
            : value.isEmpty()
                ? "he last good file stays in use"
                : "he last good value, " + value + ", stays in use";
    return (problem.text().endsWith("?") ? " T" : "; t") + clause;
  }
}
