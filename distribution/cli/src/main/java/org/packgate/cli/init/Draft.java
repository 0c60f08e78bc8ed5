package org.packgate.cli.init;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.packgate.lib.durable.DurableFiles;

/** The files to be written, and what the user has still to do. */
final class Draft {
  private final Path examples;
  private final List<Example> settings = new ArrayList<>();
  private final Map<String, String> copies = new TreeMap<>();
  private final List<String> todo = new ArrayList<>();

  Draft(Path examples) {
    this.examples = examples;
  }

  Example add(String pid) throws IOException {
    Example example = new Example(examples, pid);
    settings.add(example);
    return example;
  }

  void copy(String name, String text) {
    copies.put(name, text);
  }

  void remind(String task) {
    todo.add(task);
  }

  List<String> todo() {
    return todo;
  }

  /** Writes all files, or none if one of them is there already. */
  List<Path> writeTo(Path folder) throws IOException {
    Map<Path, String> files = new LinkedHashMap<>();
    copies.forEach((name, text) -> files.put(folder.resolve(name), text));
    settings.forEach(example -> files.put(folder.resolve(example.name()), example.text()));
    for (Path file : List.copyOf(files.keySet())) {
      if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
        if (!copies.containsKey(String.valueOf(file.getFileName()))
            || !Files.readString(file).equals(files.remove(file))) {
          throw new IOException(
              file + ": is there already, so nothing was written; edit it, or move it away");
        }
      }
    }
    Set<PosixFilePermission> access =
        new HashSet<>(Files.getPosixFilePermissions(Files.createDirectories(folder)));
    // Whoever may read the folder may read the files, whatever the umask of the one who writes
    // them.
    access.retainAll(PosixFilePermissions.fromString("rw-r--r--"));
    for (Map.Entry<Path, String> file : files.entrySet()) {
      DurableFiles.replace(file.getKey(), file.getValue().getBytes(UTF_8));
      Files.setPosixFilePermissions(file.getKey(), access);
    }
    return List.copyOf(files.keySet());
  }
}
