package org.packgate.launcher;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Lays a set's files out for the bundles to read. It is derived, so nothing here is synced. */
final class Overlay {
  private static final String REMOVED = ".removed";
  private static final String PART = "[A-Za-z0-9_][A-Za-z0-9._ -]*";
  private static final Pattern NAME = Pattern.compile(PART + "(/" + PART + "){0,3}");
  private static final int LONGEST_NAME = 200;

  private Overlay() {}

  /** No part starts with a dot, so no name can leave the folder. */
  static String checked(String name) throws IOException {
    if (name.length() > LONGEST_NAME
        || !NAME.matcher(name).matches()
        || (name + "/").contains(REMOVED + "/")) {
      throw new IOException(
          "\""
              + name.substring(0, Math.min(name.length(), LONGEST_NAME))
              + "\" cannot name a file: a name is 1 to 4 parts of letters, digits, spaces and ._- that start with a letter, digit or _, has at most "
              + LONGEST_NAME
              + " characters, and does not end in "
              + REMOVED);
    }
    return name;
  }

  /** Writes only what differs, so a start costs no wear and an unchanged file wakes nobody. */
  static void lay(Path folder, Lineup lineup) throws IOException {
    Map<Path, Optional<Path>> wanted = new HashMap<>();
    for (String name : lineup.set().files().keySet()) {
      Path source = lineup.files().get(name);
      wanted.put(
          folder.resolve(checked(name) + (source == null ? REMOVED : "")),
          Optional.ofNullable(source));
    }
    if (Files.exists(folder)) {
      try (Stream<Path> present = Files.walk(folder)) {
        for (Path path : present.skip(1).sorted(Comparator.reverseOrder()).toList()) {
          boolean needed =
              Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)
                  ? wanted.keySet().stream()
                      .anyMatch(file -> file.startsWith(path) && !file.equals(path))
                  : wanted.containsKey(path);
          if (!needed) {
            Files.delete(path);
          }
        }
      }
    } else {
      Files.setPosixFilePermissions(
          Files.createDirectories(folder), PosixFilePermissions.fromString("rwx------"));
    }
    Path draft = folder.resolve(".draft");
    for (Map.Entry<Path, Optional<Path>> file : wanted.entrySet()) {
      Path target = file.getKey();
      Optional<Path> source = file.getValue();
      Files.createDirectories(Objects.requireNonNull(target.getParent()));
      if (source.isEmpty()) {
        if (!Files.exists(target)) {
          Files.createFile(target);
        }
      } else if (!Files.exists(target) || Files.mismatch(source.get(), target) >= 0) {
        Files.copy(source.get(), draft, StandardCopyOption.REPLACE_EXISTING);
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      }
    }
  }
}
