package org.packgate.cli.release;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IdFileTest {
  @TempDir Path folder;

  private Set<String> read(String text, Charset charset) throws IOException {
    return IdFile.read(
        Files.writeString(folder.resolve("ids"), text, charset), id -> id.matches("[^/]+"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "van 1\nbüs\n",
        "# the north\r\n\r\n  van 1\u00a0\r\n\"büs\",,\r\nvan 1",
        "sep=;\nDepot list;;\nPlate;Vehicle ID;Note\nAB 1;van 1;\"a; \"\"b\"\"\"\n;;\nAB 2; \"büs\" ;",
        "note\tID\n\t\"van 1\"\nold\tbüs\nTotal\t2"
      })
  void listsAndTablesReadAlike(String text) throws IOException {
    for (Charset charset : List.of(UTF_8, StandardCharsets.UTF_16, ISO_8859_1)) {
      assertThat(read(text, charset)).containsExactly("van 1", "büs");
    }
  }

  @Test
  void doubtIsRefusedWithItsLine() {
    assertThatThrownBy(() -> read("a\nb,c", UTF_8)).hasMessageContaining("ids:2: has several");
    assertThatThrownBy(() -> read("a\n\nb/c", UTF_8)).hasMessageContaining("ids:3: \"b/c\"");
    assertThatThrownBy(() -> read("\"a\nb\"", UTF_8)).hasMessageContaining("ids:1: a quote");
    assertThatThrownBy(() -> read("id\n", UTF_8)).hasMessageContaining("names no vehicle");
  }
}
