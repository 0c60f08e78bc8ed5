package org.packgate.update;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.packgate.lib.durable.DurableFiles;

/**
 * What must never go back: the counter, and which keys are retired. Each is the name of an empty
 * file, so it has no content to be damaged and no older generation to fall back to.
 */
final class Marks {
  private static final Pattern COUNTER = Pattern.compile("counter-(\\d{1,16})");
  private static final String RETIRED = "retired-";

  private final Path folder;
  private long counter;

  Marks(Path folder) {
    this.folder = folder;
    for (String name : Objects.requireNonNullElse(folder.toFile().list(), new String[0])) {
      Matcher mark = COUNTER.matcher(name);
      if (mark.matches()) {
        counter = Math.max(counter, Long.parseLong(mark.group(1)));
      }
    }
  }

  long counter() {
    return counter;
  }

  void raise(long to) throws IOException {
    if (to > counter) {
      mark("counter-" + to);
      Files.deleteIfExists(folder.resolve("counter-" + counter));
      counter = to;
    }
  }

  boolean isRetired(String fingerprint) {
    return Files.exists(folder.resolve(RETIRED + fingerprint));
  }

  void retire(String fingerprint) throws IOException {
    mark(RETIRED + fingerprint);
  }

  void reinstate(String fingerprint) throws IOException {
    if (Files.deleteIfExists(folder.resolve(RETIRED + fingerprint))) {
      DurableFiles.syncFolder(folder);
    }
  }

  private void mark(String name) throws IOException {
    DurableFiles.createFolder(folder);
    Files.write(folder.resolve(name), new byte[0]);
    DurableFiles.syncFolder(folder);
  }
}
