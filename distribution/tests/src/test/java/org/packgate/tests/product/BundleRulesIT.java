package org.packgate.tests.product;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Of Packgate's bundles, each knows only the API, so one can be replaced without refreshing
 * another.
 */
class BundleRulesIT {
  static Stream<String> bundles() throws IOException {
    try (Stream<Path> folders = Files.list(Path.of("../../bundles"))) {
      return folders
          .filter(folder -> Files.exists(folder.resolve("pom.xml")))
          .map(folder -> folder.getFileName().toString())
          .filter(name -> !name.equals("api"))
          .sorted()
          .toList()
          .stream();
    }
  }

  @ParameterizedTest
  @MethodSource("bundles")
  void importsOnlyTheApiExportsNothingAndCarriesNoOtherBundlesCode(String name) throws IOException {
    Path home = Path.of(System.getProperty("packgate.home"));
    String version = home.getFileName().toString().replace("packgate-", "");
    try (JarFile jar =
        new JarFile(home.resolve("bundles/" + name + "-" + version + ".jar").toFile())) {
      Attributes headers = jar.getManifest().getMainAttributes();
      assertThat(headers.keySet())
          .extracting(Object::toString)
          .doesNotContain(
              "Export-Package", "Require-Bundle", "DynamicImport-Package", "Fragment-Host");
      assertThat(
              Pattern.compile("org\\.packgate[\\w.]*")
                  .matcher(headers.getValue("Import-Package"))
                  .results()
                  .map(MatchResult::group))
          .isNotEmpty()
          .allMatch(imported -> imported.startsWith("org.packgate.api."));
      String own = "org/packgate/" + name.replace('-', '/') + "/";
      assertThat(
              jar.stream()
                  .map(JarEntry::getName)
                  .filter(entry -> entry.matches("org/packgate/.*\\.class")))
          .isNotEmpty()
          .allMatch(entry -> entry.startsWith(own) || entry.startsWith("org/packgate/lib/"));
    }
  }
}
