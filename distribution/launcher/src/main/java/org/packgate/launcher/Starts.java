package org.packgate.launcher;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.packgate.lib.durable.SealedFile;

/** Counts the starts in a row that died before they had settled. */
final class Starts {
  /** Fewer are taken for power cuts, which are common while a vehicle starts. */
  static final int MOST_DEATHS = 5;

  private final SealedFile file;
  private final Consumer<String> warnings;
  private int stored;

  Starts(Path data, Consumer<String> warnings) {
    this.warnings = warnings;
    file = new SealedFile(data.resolve("bundles/starts"), "PGFS", 1);
    stored =
        file.read(warnings)
            .filter(content -> content.payload().limit() == Integer.BYTES)
            .map(content -> content.payload().getInt(0))
            .orElse(0);
  }

  /** Counts this start as dead until it settles, and returns the deaths before it. */
  int begin() {
    int deaths = stored;
    store(deaths + 1);
    return deaths;
  }

  void clear() {
    store(0);
  }

  /** The next start tries the committed set again, and one more death falls back. */
  void allowOneTry() {
    store(MOST_DEATHS - 1);
  }

  private void store(int count) {
    try {
      if (count == 0 && stored != 0) {
        file.delete();
      } else if (count != stored) {
        file.write(ByteBuffer.allocate(Integer.BYTES).putInt(count).array());
      }
      stored = count;
    } catch (IOException e) {
      warnings.accept("cannot count failed starts: " + e.getMessage());
    }
  }
}
