package org.packgate.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutlineTest {
  private static final String STAGE = "org.packgate.stage;name=estimation";
  private static final String METATYPE = "OSGI-INF/metatype/a.xml";
  @TempDir Path folder;

  private BundleJar jar(Map<String, String> headers, String entry, String content)
      throws IOException {
    Manifest manifest = new Manifest();
    Map.of("Manifest-Version", "1.0", "Bundle-SymbolicName", "a", "Provide-Capability", STAGE)
        .forEach(manifest.getMainAttributes()::putValue);
    headers.forEach(manifest.getMainAttributes()::putValue);
    Path file = Files.createTempFile(folder, "a", ".jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(file), manifest)) {
      out.putNextEntry(new JarEntry(entry));
      out.write(content.getBytes(UTF_8));
    }
    return BundleJar.read(file, "a");
  }

  private boolean areAlike(Map<String, String> before, Map<String, String> after)
      throws IOException {
    return Outline.isAlike(jar(before, "A.class", "old"), jar(after, "A.class", "new"));
  }

  @Test
  void aStageWithNewCodeAndANewVersionIsAlike() throws IOException {
    assertThat(areAlike(Map.of(), Map.of("Bundle-Version", "2", "Bnd-LastModified", "1"))).isTrue();
  }

  @Test
  void aNewNeedOrANewKeyIsNot() throws IOException {
    assertThat(areAlike(Map.of(), Map.of("import-package", "b"))).isFalse();
    assertThat(Outline.isAlike(jar(Map.of(), METATYPE, "old"), jar(Map.of(), METATYPE, "new")))
        .isFalse();
  }

  @Test
  void codeThatOthersOrTheConfigurationRunIsNot() throws IOException {
    for (Map<String, String> headers :
        List.of(
            Map.of("Export-Package", "a"),
            Map.of("Provide-Capability", STAGE + ",org.packgate.settings;pid=a"),
            Map.of("Provide-Capability", "osgi.service"))) {
      assertThat(areAlike(headers, headers)).as(headers.toString()).isFalse();
    }
  }
}
