package org.packgate.launcher;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.packgate.lib.durable.DurableFiles;
import org.packgate.lib.durable.SealedFile;

/**
 * The durable side of an update. One write of the index commits; whatever a kill leaves before or
 * after it, {@link #recover} makes into the whole old set or the whole new one.
 */
final class SetStore {
  static final String INTERRUPTED =
      "interrupted: the gateway stopped before the change was committed";

  private final Contents contents;
  private final SealedFile file;
  private final Path checkpoint;
  private final Path aside;
  private final Consumer<String> steps;
  private final Consumer<String> warnings;
  private volatile Index index = Index.EMPTY;

  /** Each write is told to {@code steps} once it is on the disk. */
  SetStore(Path data, Consumer<String> steps, Consumer<String> warnings) {
    this.steps = steps;
    this.warnings = warnings;
    contents = new Contents(data.resolve("bundles"));
    file = new SealedFile(data.resolve("bundles/index"), "PGIB", 2);
    checkpoint = data.resolve("state/checkpoint");
    aside = data.resolve("state/checkpoint.before-trial");
  }

  Index index() {
    return index;
  }

  Contents contents() {
    return contents;
  }

  /** Reads the index, and ends the trial that the last process left, unless it was handed over. */
  void recover() {
    try {
      Optional<SealedFile.Content> found = file.read(warnings);
      if (found.isEmpty()) {
        return;
      }
      byte[] bytes = found.get().bytes();
      index = found.get().version() == 1 ? versionOne(bytes) : Index.decode(bytes);
      Index.Trial trial = index.trial();
      if (trial != null && trial.handedOver()) {
        write(index.with(trial.handedOver(false)), "taken over from the last process");
      } else if (trial != null) {
        rollBack(INTERRUPTED);
      } else {
        tidy();
      }
    } catch (IOException e) {
      index = index.afterRollback(INTERRUPTED);
      warnings.accept("cannot put the installed bundles in order: " + e.getMessage());
    }
  }

  /** Stores what the trial needs, given as the source of each stored path, and then notes it. */
  void begin(Index.Trial trial, Map<Path, Path> sources) throws IOException {
    try {
      dropAside();
      for (Map.Entry<Path, Path> content : sources.entrySet()) {
        contents.keep(content.getValue(), content.getKey());
        steps.accept("stored " + content.getKey().getFileName());
      }
      write(index.with(trial), "trial noted");
    } catch (IOException e) {
      tidy();
      throw e;
    }
  }

  /** For a trial by restart, while no core runs. An empty copy stands for no checkpoint. */
  void setStateAside() throws IOException {
    if (!Files.exists(aside)) {
      Path newest = Files.exists(checkpoint) ? checkpoint : olderCheckpoint();
      DurableFiles.replace(aside, Files.exists(newest) ? Files.readAllBytes(newest) : new byte[0]);
      steps.accept("state set aside");
    }
  }

  void handOver() throws IOException {
    write(
        index.with(Objects.requireNonNull(index.trial()).handedOver(true)),
        "handed over to the next process");
  }

  void commit(BundleSet ran) throws IOException {
    write(index.afterCommit(ran), "commit noted");
    try {
      // Else damage to the index would bring back the generation before, and undo the commit.
      write(index, "commit noted twice");
    } catch (IOException e) {
      warnings.accept("cannot write the spare index: " + e.getMessage());
    }
    tidy();
  }

  /** Holds even if the disk refuses, since a trial that stays noted is rolled back at a start. */
  void rollBack(String reason) {
    Index next = index.afterRollback(reason);
    try {
      putStateBack();
      write(next, "rollback noted");
      tidy();
    } catch (IOException e) {
      index = next;
      warnings.accept("cannot note the rollback: " + e.getMessage());
    }
  }

  private void putStateBack() throws IOException {
    if (Files.exists(aside)) {
      byte[] state = Files.readAllBytes(aside);
      Files.deleteIfExists(olderCheckpoint());
      if (state.length == 0) {
        Files.deleteIfExists(checkpoint);
        DurableFiles.syncFolder(Objects.requireNonNull(checkpoint.getParent()));
      } else {
        DurableFiles.replace(checkpoint, state);
      }
      steps.accept("state put back");
    }
  }

  private Path olderCheckpoint() {
    return checkpoint.resolveSibling("checkpoint.previous");
  }

  private void dropAside() throws IOException {
    if (Files.deleteIfExists(aside)) {
      DurableFiles.syncFolder(Objects.requireNonNull(aside.getParent()));
      steps.accept("copy of the state removed");
    }
  }

  private void tidy() {
    try {
      dropAside();
      contents.keepOnly(index.sets());
    } catch (IOException e) {
      warnings.accept("cannot remove what no set needs: " + e.getMessage());
    }
  }

  private void write(Index next, String step) throws IOException {
    file.write(next.encode());
    index = next;
    steps.accept(step);
  }

  /** A line for each jar's hash. */
  private Index versionOne(byte[] lines) {
    Map<String, String> bundles = new TreeMap<>();
    for (String hash : new String(lines, US_ASCII).lines().toList()) {
      try {
        bundles.put(BundleJar.read(contents.jar(hash), hash).name(), hash);
      } catch (IOException damaged) {
        // Its name is lost with it. The start finds the damage, and says so.
        bundles.put(hash, hash);
      }
    }
    return new Index(
        new BundleSet(Index.Trial.LOCAL, bundles, BundleSet.NONE, Map.of()), null, null, null);
  }
}
