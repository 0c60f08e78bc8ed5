package org.packgate.bom;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;

/** A row of {@code libraries.txt}. Only one that is carried inside other jars has the last two. */
record Library(
    String group, String names, String licence, String holder, String entries, String version) {
  static List<Library> all() throws IOException {
    return resource("libraries.txt")
        .lines()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .map(line -> (line + " | | ").split("\\s*\\|\\s*", -1))
        .map(row -> new Library(row[0], row[1], row[2], row[3], row[4], row[5]))
        .toList();
  }

  static String resource(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(Library.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  boolean isNamed(String name) {
    return name.matches(names);
  }

  boolean owns(String entry) {
    return !entries.isEmpty() && entry.matches(entries);
  }
}
