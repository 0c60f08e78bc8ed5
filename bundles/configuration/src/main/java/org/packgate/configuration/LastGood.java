package org.packgate.configuration;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.packgate.lib.durable.DurableFiles;
import org.packgate.lib.durable.SealedFile;

/** The last text of each file that passed, as the user wrote it, so with no variable expanded. */
final class LastGood {
  private static final System.Logger LOG = System.getLogger(LastGood.class.getName());
  private static final String SUFFIX = ".good";

  private final Path folder;
  private final Map<String, String> texts = new TreeMap<>();

  LastGood(Path folder, Consumer<String> problems) {
    this.folder = folder;
    if (!Files.isDirectory(folder)) {
      return;
    }
    Set<String> names = new TreeSet<>();
    try (DirectoryStream<Path> files =
        Files.newDirectoryStream(folder, "*" + SUFFIX + "{,.previous}")) {
      for (Path file : files) {
        String name = String.valueOf(file.getFileName());
        names.add(name.substring(0, name.lastIndexOf(SUFFIX)));
      }
    } catch (IOException e) {
      problems.accept(folder + ": the last good files cannot be listed: " + e);
    }
    for (String name : names) {
      sealed(name)
          .read(problems)
          .ifPresent(content -> texts.put(name, new String(content.bytes(), UTF_8)));
    }
  }

  Set<String> names() {
    return new TreeSet<>(texts.keySet());
  }

  Optional<String> text(String name) {
    return Optional.ofNullable(texts.get(name));
  }

  /** Writes only what has changed. */
  void keep(String name, String text) throws IOException {
    if (text.equals(texts.get(name))) {
      return;
    }
    DurableFiles.createFolder(folder);
    try {
      // A password may be written out in the file.
      Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
    } catch (IOException | UnsupportedOperationException e) {
      LOG.log(System.Logger.Level.DEBUG, "{0} has no permissions to set", folder);
    }
    sealed(name).write(text.getBytes(UTF_8));
    texts.put(name, text);
  }

  void forget(String name) throws IOException {
    sealed(name).delete();
    texts.remove(name);
  }

  private SealedFile sealed(String name) {
    return new SealedFile(folder.resolve(name + SUFFIX), "PGCF", 1);
  }
}
