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
import java.util.stream.Stream;
import org.packgate.lib.release.Names;

/** Lays a set's files out for the bundles to read. It is derived, so nothing here is synced. */
final class Overlay {
  private Overlay() {}

  static String checked(String name) throws IOException {
    try {
      Names.requireFile(name);
      return name;
    } catch (IllegalArgumentException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  /** Writes only what differs, so a start costs no wear and an unchanged file wakes nobody. */
  static void lay(Path folder, Lineup lineup) throws IOException {
    Map<Path, Optional<Path>> wanted = new HashMap<>();
    for (String name : lineup.set().files().keySet()) {
      Path source = lineup.files().get(name);
      wanted.put(
          folder.resolve(checked(name) + (source == null ? Names.REMOVED : "")),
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
