package org.packgate.update;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.packgate.lib.durable.SealedFile;
import org.packgate.lib.release.Json;

/** A sealed file of JSON, to which a later updater can add keys that an earlier one passes over. */
final class Store {
  private static final System.Logger LOG = System.getLogger(Store.class.getName());
  private static final int VERSION = 1;

  private final Path path;
  private final SealedFile file;

  Store(Path path, String kind) {
    this.path = path;
    file = new SealedFile(path, kind, VERSION);
  }

  /** Empty if there is none, or it is damaged. */
  <T> Optional<T> read(Function<Json, T> reader) {
    try {
      return file.read(problem -> LOG.log(System.Logger.Level.WARNING, problem))
          .map(content -> reader.apply(Json.read(content.bytes())));
    } catch (IllegalArgumentException | UncheckedIOException e) {
      LOG.log(System.Logger.Level.WARNING, path + ": " + e.getMessage());
      return Optional.empty();
    }
  }

  void write(Map<String, ?> members) throws IOException {
    file.write(Json.write(members));
  }
}
