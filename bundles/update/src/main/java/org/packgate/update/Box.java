package org.packgate.update;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.packgate.lib.release.Json;
import org.packgate.lib.release.RefusedException;

/**
 * The launcher, which swaps sets of bundles and files, and the core's status.
 *
 * @param core gives an empty map while the core is away
 */
record Box(BiFunction<String, Map<String, Object>, Map<?, ?>> launcher, Supplier<Map<?, ?>> core) {
  Running describe() {
    return new Running(new Json(launcher.apply("describe", Map.of())));
  }

  Vitals vitals() {
    return new Vitals(new Json(core.get()));
  }

  /** A shipped or stored file with this hash. */
  Optional<Path> locate(String sha256) {
    return Optional.ofNullable(launcher.apply("locate", Map.of("sha256", sha256)).get("path"))
        .map(path -> Path.of(path.toString()));
  }

  /** Gives an order, or throws the launcher's reason against it. */
  @SuppressWarnings("ReturnValueIgnored") // An order is answered by not throwing.
  void order(String verb, Map<String, Object> arguments) throws RefusedException {
    try {
      launcher.apply(verb, arguments);
    } catch (IllegalStateException | IllegalArgumentException | UncheckedIOException e) {
      throw new RefusedException(String.valueOf(e.getMessage()));
    }
  }
}
