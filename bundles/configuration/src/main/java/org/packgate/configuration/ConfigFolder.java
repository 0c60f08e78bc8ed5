package org.packgate.configuration;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Locale;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.jspecify.annotations.Nullable;
import org.packgate.api.settings.Overlay;
import org.packgate.lib.text.TextFiles;

/** The user's folder of files, with what releases have laid over it. Nothing here writes to it. */
record ConfigFolder(Path path, Overlay overlay) {
  ConfigFolder(Path path) {
    this(path, Overlay.NONE);
  }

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
    return withOverlay(list(path));
  }

  /** These names and those that releases have added, less those that they have removed. */
  SortedSet<String> withOverlay(Set<String> own) {
    SortedSet<String> names = new TreeSet<>(own);
    Path laid = overlay.folder();
    if (laid != null && Files.isDirectory(laid)) {
      try {
        names.addAll(list(laid));
      } catch (IOException expected) {
        // The launcher is laying it out anew, and asks for another look when it is done.
      }
      names.removeIf(name -> isFromRelease(name) && !Files.exists(file(name)));
    }
    return names;
  }

  /** Whether a release has brought or removed the file. */
  boolean isFromRelease(String name) {
    return !file(name).equals(path.resolve(name));
  }

  /**
   * Changes with the content of the files that these values name, if releases have brought them.
   */
  long digestOfNamed(Collection<String> values) throws IOException {
    CRC32C digest = new CRC32C();
    for (String value : new TreeSet<>(values)) {
      try {
        if (isFromRelease(value) && Files.exists(file(value))) {
          try (InputStream in = new CheckedInputStream(Files.newInputStream(file(value)), digest)) {
            in.transferTo(OutputStream.nullOutputStream());
          }
        }
      } catch (InvalidPathException expected) {
        // Most values are no paths.
      }
    }
    return digest.getValue();
  }

  private static SortedSet<String> list(Path path) throws IOException {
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
    } catch (NotDirectoryException e) {
      throw new IOException(path + ": is a file, not a folder", e);
    } catch (FileSystemException | DirectoryIteratorException e) {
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
    return overlay.resolve(path, name);
  }

  String packIsMissing() {
    return Problem.ofFile("no such file; it names the pack and its cell, and the gateway needs it")
        .in(file(PACK + SUFFIX));
  }
}
