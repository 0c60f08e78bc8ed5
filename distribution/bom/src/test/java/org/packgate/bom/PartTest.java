package org.packgate.bom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PartTest {
  @TempDir Path folder;

  private Part read(String name, String... entries) throws IOException {
    try (ZipOutputStream jar = new ZipOutputStream(Files.newOutputStream(folder.resolve(name)))) {
      for (String entry : entries) {
        jar.putNextEntry(new ZipEntry(entry));
      }
    }
    return Part.read(folder.resolve(name), Library.all());
  }

  @Test
  void findsWhatABundleCarries() throws IOException {
    assertThat(read("x-1.0.jar", "org/packgate/A.class", "tel/schich/javacan/B.class").inside())
        .extracting(Part::name)
        .containsExactly("javacan-core");
  }

  @Test
  void refusesWhatNobodyHasListed() {
    assertThatThrownBy(() -> read("new-1.0.jar", "a/B.class")).hasMessageContaining("new-1.0.jar");
    assertThatThrownBy(() -> read("x-1.0.jar", "org/packgate/A.class", "a/B.class"))
        .hasMessageContaining("a/B.class");
  }
}
