package org.packgate.update;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.packgate.lib.release.KeyFiles;
import org.packgate.lib.release.Keys;
import org.packgate.lib.release.Release;

/**
 * The trusted keys, as text: those of the key file and those that releases have brought, less those
 * that a release has retired.
 */
final class Trust {
  private final Supplier<Optional<Path>> file;
  private final Store store;
  private final Marks marks;
  private List<String> brought;
  private String problem = "";

  Trust(Supplier<Optional<Path>> file, Path folder, Marks marks) {
    this.file = file;
    this.marks = marks;
    store = new Store(folder.resolve("keys"), "PGUK");
    brought = store.read(json -> json.texts("keys")).orElse(List.of());
  }

  static List<String> fingerprints(List<String> keys) {
    return keys.stream().map(Trust::fingerprint).toList();
  }

  List<String> keys() {
    return Stream.concat(brought.stream(), fileKeys().stream())
        .distinct()
        .filter(this::stands)
        .toList();
  }

  /** Read each time, so that a key put there by hand needs no restart. */
  List<String> fileKeys() {
    try {
      Optional<Path> path = file.get();
      List<String> keys =
          path.isEmpty()
              ? List.of()
              : KeyFiles.readPublic(path.get()).stream().map(Keys::text).toList();
      problem =
          path.isEmpty() ? "trusted.key is not set" : "every key in trusted.key has been retired";
      return keys;
    } catch (IOException e) {
      problem = String.valueOf(e.getMessage());
      return List.of();
    }
  }

  /** Why the key file gives no key, if it gives none. */
  String problem() {
    return problem;
  }

  /** The keys that are to be trusted if this release, whose files are in place, commits. */
  List<String> after(Release release, Baseline before) {
    if (!release.keys().isEmpty()) {
      return release.keys().stream().map(Keys::text).distinct().toList();
    }
    List<String> inFile = fileKeys();
    if (release.has(Release.Flag.PREVIOUS) || inFile.equals(before.fileKeys())) {
      return before.keys();
    }
    return Stream.concat(
            before.keys().stream().filter(key -> !before.fileKeys().contains(key)),
            inFile.stream().filter(this::stands))
        .distinct()
        .toList();
  }

  /** May be cut short at any point and done again. The new keys are safe before an old one goes. */
  void commit(Release release, Baseline before) throws IOException {
    List<String> next = after(release, before);
    if (next.isEmpty() || (next.equals(keys()) && next.equals(before.keys()))) {
      return;
    }
    // Twice, so that the generation before holds them too.
    store.write(Map.of("keys", next));
    store.write(Map.of("keys", next));
    brought = next;
    for (String key : next) {
      marks.reinstate(fingerprint(key));
    }
    for (String key : Stream.concat(before.keys().stream(), fileKeys().stream()).toList()) {
      if (!next.contains(key)) {
        marks.retire(fingerprint(key));
      }
    }
  }

  private boolean stands(String key) {
    return !marks.isRetired(fingerprint(key));
  }

  private static String fingerprint(String key) {
    return Keys.fingerprint(Keys.fromText(key));
  }
}
