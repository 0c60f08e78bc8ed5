package org.packgate.configuration;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.packgate.api.settings.SettingsCheck;
import org.packgate.lib.text.Spelling;

/**
 * What the installed bundles declare.
 *
 * @param methods the names of their estimation methods
 * @param warnings about bundles whose declarations cannot be read
 */
record Catalog(
    Map<String, Schema> schemas,
    Map<String, List<SettingsCheck>> checks,
    Set<String> methods,
    List<String> warnings) {
  private static final Pattern INSTANCE = Pattern.compile("[-~][a-z0-9_.-]{1,64}");

  /** Reads {@code <pid>.cfg}, and for a factory {@code <pid>-<name>.cfg}, in any letter case. */
  Optional<Target> target(String fileName) {
    String stem = stem(fileName);
    return schemas.values().stream()
        .sorted(Comparator.comparingInt(schema -> -schema.pid().length()))
        .flatMap(schema -> target(stem, schema).stream())
        .findFirst();
  }

  private static Optional<Target> target(String stem, Schema schema) {
    if (!stem.startsWith(schema.pid().toLowerCase(Locale.ROOT))) {
      return Optional.empty();
    }
    String rest = stem.substring(schema.pid().length());
    if (rest.isEmpty()) {
      return Optional.of(new Target(schema.pid(), schema.factory() ? "default" : ""));
    }
    return schema.factory() && INSTANCE.matcher(rest).matches()
        ? Optional.of(new Target(schema.pid(), rest.substring(1)))
        : Optional.empty();
  }

  Schema schema(Target target) {
    return Objects.requireNonNull(schemas.get(target.pid()));
  }

  /** Why a file has no target. */
  Problem stranger(String fileName) {
    // The shared prefix would make every name look close to every other.
    Map<String, String> byTail = new HashMap<>();
    schemas.keySet().forEach(pid -> byTail.put(tail(pid), pid));
    String stem = stem(fileName);
    Optional<String> meant = Spelling.closest(tail(stem), byTail.keySet()).map(byTail::get);
    return Problem.ofFile(
        "is ignored, as no installed bundle reads it; "
            + meant
                .map(pid -> "did you mean \"" + pid + ConfigFolder.SUFFIX + "\"?")
                .orElse("check its name, and the features in " + ConfigFolder.FEATURES));
  }

  private static String tail(String pid) {
    int dot = pid.indexOf('.');
    return dot > 0 && Spelling.closest(pid.substring(0, dot), List.of("packgate")).isPresent()
        ? pid.substring(dot + 1)
        : pid;
  }

  private static String stem(String fileName) {
    return fileName.toLowerCase(Locale.ROOT).replaceFirst("\\.cfg(\\.txt)?$", "");
  }
}
