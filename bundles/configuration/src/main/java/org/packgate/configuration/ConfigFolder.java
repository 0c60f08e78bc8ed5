package org.packgate.configuration;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.packgate.lib.text.TextFiles;

/** The user's folder of files. Nothing here writes to it. */
record ConfigFolder(Path path) {
  static final String SUFFIX = ".cfg";
  static final String PACK = "packgate.pack";

  /** The launcher's own file. */
  static final String FEATURES = "packgate.features.cfg";

  static final int LIMIT_FILES = 200;
  static final int LIMIT_BYTES = 64 << 10;

  /** A file's text, or why it has none. */
  record Content(String text, @Nullable Problem failure) {}

  /** The names worth a look. Hidden files and editors' backups are not. */
  SortedSet<String> names() throws IOException {
    SortedSet<String> names = new TreeSet<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(path)) {
      for (Path file : files) {
        String name = String.valueOf(file.getFileName());
        String lower = name.toLowerCase(Locale.ROOT);
        // Notepad adds .txt, and Windows then hides it.
        if ((lower.endsWith(SUFFIX) || lower.endsWith(SUFFIX + ".txt"))
            && ".#~".indexOf(name.charAt(0)) < 0
            && !name.equals(FEATURES)) {
          names.add(name);
        }
        if (names.size() > LIMIT_FILES) {
          throw new IOException(path + ": is over the limit of " + LIMIT_FILES + " .cfg files");
        }
      }
    } catch (NoSuchFileException e) {
      throw new IOException(path + ": no such folder", e);
    } catch (java.nio.file.NotDirectoryException e) {
      throw new IOException(path + ": is a file, not a folder", e);
    } catch (java.nio.file.FileSystemException | java.nio.file.DirectoryIteratorException e) {
      throw new IOException(path + ": cannot be listed; check its permissions", e);
    }
    return names;
  }

  Content read(String name) {
    Path file = file(name);
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      // Opening a pipe would wait for ever.
      return new Content("", Problem.ofFile("is not a plain file"));
    }
    try {
      return new Content(TextFiles.read(file, LIMIT_BYTES), null);
    } catch (IOException e) {
      return new Content(
          "", Problem.ofFile(String.valueOf(e.getMessage()).replace(file + ": ", "")));
    }
  }

  Path file(String name) {
    return path.resolve(name);
  }

  String packIsMissing() {
    return Problem.ofFile("no such file; it names the pack and its cell, and the gateway needs it")
        .in(file(PACK + SUFFIX));
  }
}
