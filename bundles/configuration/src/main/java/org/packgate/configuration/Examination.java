package org.packgate.configuration;

import java.io.File;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.packgate.api.settings.SettingsCheck;
import org.packgate.lib.text.Spelling;

/** Holds one text against one schema. */
final class Examination {
  private static final int LIMIT_PROBLEMS = 20;
  private static final int SHOWN_CHARACTERS = 120;

  private final Schema schema;
  private final Environment environment;
  private final Map<String, Entry> entries = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Map<String, String> values = new TreeMap<>();
  private final Map<String, String> shown = new TreeMap<>();
  private final List<Problem> problems = new ArrayList<>();

  Examination(Schema schema, Environment environment, String text) {
    this.schema = schema;
    this.environment = environment;
    List<Entry> parsed = Syntax.parse(text, problems::add);
    boolean wellFormed = problems.isEmpty();
    Set<String> misspelt = new HashSet<>();
    for (Entry entry : parsed) {
      Optional<Key> key = schema.key(entry.key());
      if (key.isPresent()) {
        take(key.get(), entry);
      } else {
        // An error: as a warning, a typo would put the key's default in force.
        problems.add(
            new Problem(
                entry.line(),
                "",
                "\""
                    + entry.key()
                    + "\" is not a key of "
                    + schema.pid()
                    + "; "
                    + Spelling.hint(entry.key(), schema.names())));
        Spelling.closest(entry.key(), schema.names()).ifPresent(misspelt::add);
      }
    }
    for (Key key : schema.keys()) {
      if (wellFormed
          && key.required()
          && !key.isPrefix()
          && !entries.containsKey(key.id())
          && !misspelt.contains(key.id())) {
        problems.add(
            new Problem(
                0, key.id(), key.id() + " is missing; add a line \"" + key.id() + " = ...\""));
      }
    }
  }

  /** Adds the bundles' own checks, if the text has passed its metatype. */
  Examination checkedBy(Catalog catalog, ConfigFolder folder) {
    if (!problems.isEmpty()) {
      return this;
    }
    Map<String, String> all = new HashMap<>(values);
    for (Key key : schema.keys()) {
      if (key.fallback() != null && !key.isPrefix()) {
        all.putIfAbsent(key.id(), key.fallback());
      }
    }
    SettingsCheck.Proposal proposal =
        new SettingsCheck.Proposal(
            Map.copyOf(all), folder.path(), catalog.methods(), folder.overlay());
    for (SettingsCheck check : catalog.checks().getOrDefault(schema.pid(), List.of())) {
      try {
        new TreeMap<>(check.problems(proposal))
            .forEach((name, text) -> refuse(name, conceal(text) + pathHint(name)));
      } catch (RuntimeException | LinkageError e) {
        problems.add(Problem.ofFile("cannot be checked: " + conceal(e.toString())));
      }
    }
    return this;
  }

  Verdict verdict() {
    List<Problem> sorted =
        new ArrayList<>(
            problems.stream()
                .sorted(Comparator.comparingInt(Problem::line))
                .limit(LIMIT_PROBLEMS)
                .toList());
    if (problems.size() > LIMIT_PROBLEMS) {
      sorted.add(Problem.ofFile("has " + (problems.size() - LIMIT_PROBLEMS) + " more errors"));
    }
    return new Verdict(values, shown, sorted);
  }

  private void take(Key key, Entry entry) {
    String name = key.id() + entry.key().substring(key.id().length());
    Entry earlier = entries.putIfAbsent(name, entry);
    if (earlier != null) {
      if (!earlier.value().equals(entry.value())) {
        problems.add(
            new Problem(
                entry.line(),
                name,
                name + " has another value on line " + earlier.line() + "; keep one"));
      }
      return;
    }
    if (!key.isSecret()) {
      shown.put(name, printable(entry.value()));
    }
    try {
      if (entry.cutAtHash() && (key.isSecret() || entry.value().isEmpty())) {
        throw new BadValueException(
            "is cut short by a #; put the value in quotes, or a space after the #");
      }
      if (entry.value().isEmpty() && (key.required() || !(key.isText() || key.list()))) {
        throw new BadValueException("has no value");
      }
      values.put(
          name, key.canonical(entry.literal() ? entry.value() : environment.expand(entry.value())));
    } catch (BadValueException e) {
      refuse(name, String.valueOf(e.getMessage()));
    }
  }

  private void refuse(String name, String text) {
    Entry entry = entries.get(name);
    String subject = shown.containsKey(name) ? name + " = \"" + shown.get(name) + "\"" : name;
    problems.add(new Problem(entry == null ? 0 : entry.line(), name, subject + " " + text));
  }

  private String pathHint(String name) {
    return shown.getOrDefault(name, "").contains("\\") && File.separatorChar == '/'
        ? " (folders are separated by / on this system)"
        : "";
  }

  private String conceal(String message) {
    String concealed = message;
    for (Map.Entry<String, Entry> named : entries.entrySet()) {
      // A number from the environment is no secret, and would match the digits of any message.
      if (schema.key(named.getKey()).filter(Key::isText).isPresent()) {
        concealed = environment.conceal(concealed, named.getValue().value());
      }
    }
    return concealed;
  }

  /** Short, on one line, and without the password of a URL. */
  private static String printable(String value) {
    int scheme = value.indexOf("://");
    int at = value.lastIndexOf('@');
    String safe =
        at > scheme && value.lastIndexOf(':', at) >= 0
            ? value.substring(0, scheme < 0 ? 0 : scheme + 3) + "***" + value.substring(at)
            : value;
    String cut =
        safe.length() > SHOWN_CHARACTERS ? safe.substring(0, SHOWN_CHARACTERS) + "..." : safe;
    return cut.replaceAll("\\p{Cntrl}", "?");
  }
}
