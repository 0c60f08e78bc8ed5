package org.packgate.configuration;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.packgate.api.settings.SettingsAudit;

/** One pass over a folder's files, the same for {@code packgate check} and the running gateway. */
final class Review {
  private final ConfigFolder folder;
  private final Catalog catalog;
  private final Environment environment;
  private final Map<Target, String> owners = new HashMap<>();
  private final List<String> errors = new ArrayList<>();
  private final List<String> warnings;

  Review(ConfigFolder folder, Catalog catalog, Environment environment) {
    this.folder = folder;
    this.catalog = catalog;
    this.environment = environment;
    warnings = new ArrayList<>(catalog.warnings());
  }

  static SettingsAudit.Report audit(ConfigFolder folder, Catalog catalog, Environment environment) {
    Review review = new Review(folder, catalog, environment);
    Set<String> names;
    try {
      names = folder.names();
    } catch (IOException e) {
      return new SettingsAudit.Report(0, List.of(String.valueOf(e.getMessage())), List.of());
    }
    for (String name : names) {
      review
          .claim(name)
          .ifPresent(
              target ->
                  review
                      .judge(target, folder.read(name))
                      .problems()
                      .forEach(problem -> review.errors.add(problem.in(folder.file(name)))));
    }
    review.requirePack();
    return new SettingsAudit.Report(names.size(), review.errors, review.warnings);
  }

  /** The file's target; empty, with a message, if it has none or an earlier file has taken it. */
  Optional<Target> claim(String name) {
    Optional<Target> target = catalog.target(name);
    if (target.isEmpty()) {
      warnings.add(catalog.stranger(name).in(folder.file(name)));
      return target;
    }
    String owner = owners.putIfAbsent(target.get(), name);
    if (owner != null) {
      errors.add(
          Problem.ofFile("is ignored, as " + owner + " configures the same; keep one")
              .in(folder.file(name)));
      return Optional.empty();
    }
    return target;
  }

  Verdict judge(Target target, ConfigFolder.Content content) {
    Problem failure = content.failure();
    return failure != null
        ? Verdict.refused(failure)
        : new Examination(catalog.schema(target), environment, content.text())
            .checkedBy(catalog, folder)
            .verdict();
  }

  void requirePack() {
    if (!owners.containsKey(new Target(ConfigFolder.PACK, ""))
        && !Files.exists(folder.file(ConfigFolder.PACK + ConfigFolder.SUFFIX))) {
      errors.add(folder.packIsMissing());
    }
  }

  List<String> warnings() {
    return warnings;
  }

  List<String> messages() {
    return Stream.concat(errors.stream(), warnings.stream()).toList();
  }
}
