package org.packgate.cli.release;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.packgate.lib.release.Hashes;
import org.packgate.lib.release.Inventory;
import org.packgate.lib.release.Item;
import org.packgate.lib.release.Parcel;
import org.packgate.lib.release.delta.Delta;

/** The files that the operator has and a vehicle may have too, and the deltas from them. */
public final class Bases {
  private static final int MOST_DEPTH = 6;
  private static final int MOST_FILES = 100_000;

  /** What naming a delta adds to a manifest. */
  private static final int OVERHEAD_BYTES = 180;

  private final JarCache cache;
  private final Map<String, Path> files = new HashMap<>();
  private final Map<String, String> shipped = new HashMap<>();
  private final Map<String, Optional<byte[]>> deltas = new HashMap<>();

  public Bases(JarCache cache) {
    this.cache = cache;
  }

  /** A file, or the jars in and below a folder. */
  public void add(Path place) throws IOException {
    if (!Files.isDirectory(place)) {
      files.put(Hashes.of(Content.read(place)), place);
      return;
    }
    for (Path jar : jars(place)) {
      files.put(Hashes.of(jar), jar);
    }
  }

  /** The install tree's bundles, which a vehicle of the same release keeps even once replaced. */
  public void addShipped(Path folder) throws IOException {
    for (Path jar : jars(folder)) {
      String hash = Hashes.of(jar);
      files.put(hash, jar);
      shipped.put(Content.symbolicName(jar), hash);
    }
  }

  /** Keeps a draft's jars for the next time. Other files may hold secrets. */
  public void remember(Draft draft) {
    draft.contents.stream().filter(content -> content.kind != Item.Kind.FILE).forEach(cache::keep);
  }

  /** The smallest delta that is worth sending to a vehicle, if there is one. */
  Item.@Nullable Patch patch(Content content, @Nullable Inventory inventory) {
    List<String> running = new ArrayList<>();
    if (inventory != null && content.kind == Item.Kind.FILE) {
      running.add(content.present(inventory));
    } else if (inventory != null) {
      Stream.of(inventory.bundles(), inventory.shadow())
          .map(jars -> jars.get(content.name))
          .filter(Objects::nonNull)
          .forEach(jar -> running.add(jar.sha256()));
    }
    return smallest(content, running)
        .or(() -> smallest(content, List.of(shipped.getOrDefault(content.name, ""))))
        .orElse(null);
  }

  Optional<byte[]> delta(String base, Content content) {
    return deltas.computeIfAbsent(
        base + content.parcel.sha256(),
        key ->
            (base.equals(content.parcel.sha256()) ? Optional.of(content.bytes) : find(base))
                .map(bytes -> Delta.make(bytes, content.bytes)));
  }

  private Optional<Item.Patch> smallest(Content content, List<String> bases) {
    return bases.stream()
        .flatMap(
            base ->
                delta(base, content)
                    .filter(delta -> delta.length + OVERHEAD_BYTES < content.bytes.length)
                    .map(delta -> new Item.Patch(base, Parcel.of(delta)))
                    .stream())
        .min(Comparator.comparingInt(patch -> patch.delta().size()));
  }

  private Optional<byte[]> find(String hash) {
    // A vehicle chose this text, and it is about to name a file.
    if (!Hashes.isHash(hash)) {
      return Optional.empty();
    }
    try {
      return Optional.of(Content.read(files.getOrDefault(hash, cache.file(hash))))
          .filter(bytes -> Hashes.of(bytes).equals(hash));
    } catch (IOException notThere) {
      return Optional.empty();
    }
  }

  private static List<Path> jars(Path folder) throws IOException {
    try (Stream<Path> walk = Files.walk(folder.toRealPath(), MOST_DEPTH)) {
      List<Path> all = walk.limit(MOST_FILES + 1).toList();
      if (all.size() > MOST_FILES) {
        throw new IOException(folder + ": holds more than " + MOST_FILES + " files");
      }
      return all.stream()
          .filter(file -> file.toString().endsWith(".jar") && Files.isRegularFile(file))
          .toList();
    } catch (UncheckedIOException e) {
      throw new IOException(folder + ": cannot be searched: " + e.getMessage(), e);
    }
  }
}
