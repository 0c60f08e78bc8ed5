package org.packgate.lib.durable;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SealedFileTest {
  @TempDir Path folder;
  private final List<String> problems = new ArrayList<>();

  private SealedFile file(int version) {
    return new SealedFile(folder.resolve("sub/state"), "TEST", version);
  }

  private String read() {
    return file(1)
        .read(problems::add)
        .map(content -> new String(content.bytes(), UTF_8))
        .orElse("nothing");
  }

  private void write(String... generations) throws IOException {
    for (String text : generations) {
      file(1).write(text.getBytes(UTF_8));
    }
  }

  @Test
  void readsTheLastWrite() throws IOException {
    assertThat(read()).isEqualTo("nothing");
    write("one", "two", "three");
    assertThat(read()).isEqualTo("three");
    assertThat(problems).isEmpty();
  }

  @Test
  void anyFlippedOrMissingByteFallsBackToTheGenerationBefore() throws IOException {
    write("old", "new");
    Path newest = folder.resolve("sub/state");
    byte[] sound = Files.readAllBytes(newest);
    for (int at = 0; at < sound.length; at++) {
      byte[] flipped = sound.clone();
      flipped[at] ^= 4;
      for (byte[] damaged : List.of(flipped, Arrays.copyOf(sound, at))) {
        Files.write(newest, damaged);
        assertThat(read()).isEqualTo("old");
      }
    }
    assertThat(problems)
        .hasSize(2 * sound.length)
        .allMatch(problem -> problem.contains("is damaged"));
  }

  @Test
  void damagedGenerationNeverReplacesTheSoundOne() throws IOException {
    write("old", "new");
    Files.writeString(folder.resolve("sub/state"), "torn");
    read();
    write("newer");
    Files.writeString(folder.resolve("sub/state"), "torn");
    assertThat(read()).isEqualTo("old");
  }

  @Test
  void newerVersionIsKeptAside() throws IOException {
    file(2).write(new byte[] {1});
    assertThat(read()).isEqualTo("nothing");
    assertThat(problems).singleElement().asString().contains("version 2");
    assertThat(folder.resolve("sub/state.unreadable")).exists();
  }

  @Test
  void deleteLeavesNoGenerationToFallBackOn() throws IOException {
    write("one", "two");
    file(1).delete();
    assertThat(read()).isEqualTo("nothing");
  }
}
