package org.packgate.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.packgate.lib.durable.DurableFiles;
import org.packgate.lib.release.Hashes;

class SetStoreTest {
  @TempDir Path scratch;
  private final List<String> warnings = new ArrayList<>();

  private SetStore open(Path data, Consumer<String> steps) {
    SetStore store = new SetStore(data, steps, warnings::add);
    store.recover();
    return store;
  }

  private BundleSet begin(SetStore store, String tag) throws IOException {
    Map<Path, Path> sources = new LinkedHashMap<>();
    List<String> hashes = new ArrayList<>();
    for (String part : List.of("a", "b", "file")) {
      Path source = Files.writeString(scratch.resolve(part), tag + part);
      String hash = Hashes.of(source);
      hashes.add(hash);
      sources.put(
          part.equals("file") ? store.contents().file(hash) : store.contents().jar(hash), source);
    }
    BundleSet set =
        new BundleSet(
            tag,
            Map.of("a", hashes.get(0), "b", hashes.get(1)),
            "",
            Map.of("x.cfg", hashes.get(2)));
    store.begin(new Index.Trial(set, 60, Map.of("samples", 7), false), sources);
    return set;
  }

  private BundleSet commit(SetStore store, String tag) throws IOException {
    BundleSet set = begin(store, tag);
    store.commit(store.index().committed());
    return set;
  }

  private Path copyOf(Path data) {
    try (Stream<Path> paths = Files.walk(data)) {
      Path copy = Files.createTempDirectory(scratch, "killed").resolve("data");
      for (Path path : paths.toList()) {
        Files.copy(path, copy.resolve(data.relativize(path)));
      }
      return copy;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void killAtEachWriteLeavesOneWholeSetWithItsOwnState(boolean commits) throws IOException {
    Path data = scratch.resolve("data");
    Path checkpoint = data.resolve("state/checkpoint");
    BundleSet old = commit(open(data, step -> {}), "old");
    DurableFiles.replace(checkpoint, "old".getBytes(UTF_8));
    List<Path> kills = new ArrayList<>();
    SetStore store = open(data, step -> kills.add(copyOf(data)));
    BundleSet next = begin(store, "new");
    store.setStateAside();
    Files.writeString(checkpoint, "new");
    kills.add(copyOf(data));
    if (commits) {
      store.commit(old);
    } else {
      store.rollBack("unhealthy");
    }
    // Inside a write of the index: the old generation is renamed, and the new one still a draft.
    for (Path whole : List.copyOf(kills)) {
      Path torn = copyOf(whole);
      Files.move(
          torn.resolve("bundles/index"),
          torn.resolve("bundles/index.previous"),
          StandardCopyOption.REPLACE_EXISTING);
      Files.writeString(torn.resolve("bundles/index.draft"), "PGIB torn");
      kills.add(torn);
    }
    Set<BundleSet> seen = new HashSet<>();
    int firstKills = kills.size();
    for (int i = 0; i < kills.size(); i++) {
      Path killed = kills.get(i);
      // The recovery is killed at each of its own writes too.
      SetStore after =
          open(killed, i < firstKills ? step -> kills.add(copyOf(killed)) : step -> {});
      BundleSet set = after.index().committed();
      seen.add(set);
      assertThat(after.index().trial()).isNull();
      assertThat(killed.resolve("state/checkpoint")).hasContent(set.tag());
      assertThat(killed.resolve("state/checkpoint.before-trial")).doesNotExist();
      assertThat(set.jarHashes()).allMatch(hash -> after.contents().locate(hash).isPresent());
      assertThat(set.fileHashes()).allMatch(hash -> after.contents().locate(hash).isPresent());
      assertThat(after.contents().locate(next.jarHashes().get(0)).isPresent())
          .isEqualTo(set.equals(next));
    }
    assertThat(kills).hasSizeGreaterThan(18);
    assertThat(seen).isEqualTo(commits ? Set.of(old, next) : Set.of(old));
    assertThat(warnings).isEmpty();
  }

  @Test
  void trialThatWasHandedOverGetsOneStart() throws IOException {
    SetStore store = open(scratch, step -> {});
    BundleSet set = begin(store, "new");
    store.handOver();
    assertThat(open(scratch, step -> {}).index().trial())
        .isEqualTo(new Index.Trial(set, 60, Map.of("samples", 7), false));
    assertThat(open(scratch, step -> {}).index().outcome())
        .isEqualTo(new Index.Outcome("new", "rolled_back", SetStore.INTERRUPTED));
  }

  @Test
  void keepsTwoSetsAndACommitOutlivesDamageToTheIndex() throws IOException {
    SetStore store = open(scratch, step -> {});
    BundleSet first = commit(store, "first");
    BundleSet second = commit(store, "second");
    BundleSet third = commit(store, "third");
    Files.writeString(scratch.resolve("bundles/index"), "worn out flash");
    assertThat(open(scratch, step -> {}).index().sets()).containsExactly(third, second);
    assertThat(store.contents().locate(first.fileHashes().get(0))).isEmpty();
    assertThat(store.contents().locate(second.fileHashes().get(0))).isPresent();
  }

  @Test
  void opensTheIndexOfReleaseZeroOne() throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
    manifest.getMainAttributes().putValue("Bundle-SymbolicName", "com.example.mine");
    Path jar = scratch.resolve("mine.jar");
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();
    String hash = Hashes.of(jar);
    Files.move(jar, Files.createDirectory(scratch.resolve("bundles")).resolve(hash + ".jar"));
    ByteBuffer index = ByteBuffer.allocate(77).put(("PGIB\0\0\0\1" + hash + "\n").getBytes(UTF_8));
    CRC32C crc = new CRC32C();
    crc.update(index.array(), 0, 73);
    Files.write(scratch.resolve("bundles/index"), index.putInt((int) crc.getValue()).array());

    SetStore store = open(scratch, step -> {});
    assertThat(store.index().committed().bundles()).isEqualTo(Map.of("com.example.mine", hash));
    assertThat(store.contents().locate(hash)).isPresent();
  }

  @Test
  void changeThatWouldFillTheDiskIsRefused() {
    assertThatThrownBy(() -> new Contents(scratch).requireRoom(1L << 60))
        .hasMessageContaining("KB free, and the change needs");
  }

  @Test
  void deathsMoveDownTheSetsFiveAtATime() throws IOException {
    SetStore store = open(scratch, step -> {});
    commit(store, "good");
    commit(store, "bad");
    assertThat(
            Stream.of(0, 4, 5, 9, 10, 15, 99)
                .map(deaths -> Choice.inOrder(store.index(), store.contents(), deaths).get(0))
                .map(choice -> choice.modeName() + " " + choice.set().files().size()))
        .containsExactly(
            "normal 1",
            "normal 1",
            "last_good 1",
            "last_good 1",
            "factory 1",
            "factory 0",
            "factory 0");
  }
}
