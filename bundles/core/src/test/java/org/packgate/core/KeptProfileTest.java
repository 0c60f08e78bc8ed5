package org.packgate.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.packgate.api.pack.CellProfile;
import org.packgate.api.settings.Folders;
import org.packgate.lib.profiles.ProfileWriter;

class KeptProfileTest {
  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private CellProfile load(String cell) throws IOException {
    return new KeptProfile(new Folders(folder, folder.resolve("data")), warnings::add).load(cell);
  }

  @Test
  void damagedProfileLeavesItsLastGoodCopyInUse() throws IOException {
    Files.writeString(
        folder.resolve("mine.json"), ProfileWriter.write(load("generic-lfp").withCapacity(42)));
    load("mine.json");
    Files.writeString(folder.resolve("mine.json"), "{\"form");
    assertThat(load("mine.json").capacityAmpHours()).isEqualTo(42);
    assertThat(warnings).singleElement().asString().contains("mine.json:1", "last good copy");
    assertThatThrownBy(() -> load("another.json")).hasMessageContaining("no such file");
  }
}
