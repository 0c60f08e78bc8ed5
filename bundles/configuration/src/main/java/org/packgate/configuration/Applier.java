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

  private record InForce(Target target, Verdict verdict) {}

  private final ConfigFolder folder;
  private final LastGood lastGood;
  private final Environment environment;
  private final Delivery delivery;
  private final Map<String, InForce> inForce = new ConcurrentHashMap<>();
  private volatile List<String> problems = List.of();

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

  List<String> problems() {
    return problems;
  }

  List<String> filesInForce() {
    return inForce.keySet().stream().sorted().toList();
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
    }
    for (String name : known) {
      if (!present.contains(name)) {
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
                    deliver(name, new InForce(target, verdict), catalog);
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
  }

  private void keep(String name, String text, List<String> found) {
    try {
      lastGood.keep(name, text);
    } catch (IOException e) {
      found.add(folder.file(name) + ": is in use, but no last good copy can be kept: " + e);
    }
  }

  /** Skips the bundles' own checks: it passed them once, and there is nothing better to run on. */
  private void fallBack(String name, Target target, Catalog catalog) throws IOException {
    Optional<String> text = lastGood.text(name);
    if (!inForce.containsKey(name) && text.isPresent()) {
      Verdict verdict = new Examination(catalog.schema(target), environment, text.get()).verdict();
      if (verdict.isGood()) {
        deliver(name, new InForce(target, verdict), catalog);
      }
    }
  }

  private void deliver(String name, InForce next, Catalog catalog) throws IOException {
    InForce before = inForce.put(name, next);
    if (before != null
        && before.target().equals(next.target())
        && before.verdict().values().equals(next.verdict().values())) {
      return;
    }
    Schema schema = catalog.schema(next.target());
    Map<String, Object> properties = new TreeMap<>();
    next.verdict()
        .values()
        .forEach(
            (key, value) ->
                properties.put(key, schema.key(key).orElseThrow().list() ? items(value) : value));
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
      lastGood.forget(name);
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
