package org.packgate.configuration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.packgate.api.settings.SettingsAudit;

class ReviewTest {
  @TempDir Path folder;

  private SettingsAudit.Report audit() {
    return Review.audit(new ConfigFolder(folder), Catalogs.standard(), Catalogs.ENVIRONMENT);
  }

  @Test
  void takesAFileAsWindowsSavesItAndSkipsBackups() throws IOException {
    Files.writeString(
        folder.resolve("Packgate.Pack.cfg.txt"), "\uFEFFid = van\r\n", StandardCharsets.UTF_16LE);
    for (String name :
        List.of(
            "packgate.pack.cfg~",
            ".#packgate.pack.cfg",
            "packgate.pack.cfg.bak",
            "packgate.features.cfg")) {
      Files.writeString(folder.resolve(name), "rubbish");
    }
    assertThat(audit()).isEqualTo(new SettingsAudit.Report(1, List.of(), List.of()));
  }

  @Test
  void suggestsTheFileThatWasMeant() throws IOException {
    Files.writeString(folder.resolve("packgate.pakc.cfg"), "id = van\n");
    Files.writeString(folder.resolve("packgate.update.cfg"), "a = b\n");
    assertThat(audit().errors())
        .singleElement()
        .asString()
        .contains("packgate.pack.cfg: no such file");
    assertThat(audit().warnings().get(0)).endsWith("did you mean \"packgate.pack.cfg\"?");
    assertThat(audit().warnings().get(1)).doesNotContain("did you mean");
  }

  @Test
  void refusesTwinsFoldersAndHugeFiles() throws IOException {
    Files.writeString(folder.resolve("packgate.pack.cfg"), "#".repeat(70_000));
    Files.createDirectory(folder.resolve("packgate.acquisition.can-a.cfg"));
    Files.writeString(folder.resolve("packgate.acquisition.can~a.cfg"), "# defaults\n");
    assertThat(String.join("\n", audit().errors()))
        .contains("over the limit of 64 KB", "is not a plain file", "configures the same");
  }
}
