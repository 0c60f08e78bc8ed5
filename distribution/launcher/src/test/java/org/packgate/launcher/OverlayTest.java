package org.packgate.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OverlayTest {
  @TempDir Path scratch;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "..",
        "../x",
        "a/../../x",
        "/etc/x",
        "a//b",
        "a/",
        ".hidden",
        "a\\b",
        "a\nb",
        "x.removed",
        "x.removed/y",
        "a/b/c/d/e"
      })
  void refusesTheName(String name) {
    assertThatThrownBy(() -> Overlay.checked(name)).hasMessageContaining("is not allowed");
  }

  @Test
  void holdsJustTheSetsFilesAndRewritesNoneThatIsRight() throws IOException {
    Path folder = scratch.resolve("overlay");
    Path text = Files.writeString(scratch.resolve("text"), "a = 1");
    Overlay.lay(
        folder,
        lineup(
            Map.of("cells/my cell.json", "h", "kept.cfg", "h", "gone.cfg", ""),
            Map.of("cells/my cell.json", text, "kept.cfg", text)));
    assertThat(folder.resolve("cells/my cell.json")).hasContent("a = 1");
    assertThat(folder.resolve("gone.cfg.removed")).isEmptyFile();
    Files.setLastModifiedTime(folder.resolve("kept.cfg"), FileTime.fromMillis(0));

    Overlay.lay(
        folder,
        lineup(Map.of("cells", "h", "kept.cfg", "h"), Map.of("cells", text, "kept.cfg", text)));
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("cells", "kept.cfg");
    assertThat(folder.resolve("cells")).hasContent("a = 1");
    assertThat(Files.getLastModifiedTime(folder.resolve("kept.cfg")).toMillis()).isZero();
  }

  private static Lineup lineup(Map<String, String> hashes, Map<String, Path> files) {
    return new Lineup(new BundleSet("", Map.of(), "", hashes), Map.of(), files);
  }
}
