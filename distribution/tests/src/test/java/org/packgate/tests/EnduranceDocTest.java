package org.packgate.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class EnduranceDocTest {
  private static final Path ROOT = Path.of("../..");
  private static final Pattern NAMED_TEST = Pattern.compile("`(\\w+(?:Test|IT))\\.(\\w+)`");

  @Test
  void everyReportedFaultNamesTestsThatExist() throws IOException {
    List<String> rows =
        Files.readAllLines(ROOT.resolve("docs/endurance.md")).stream()
            .filter(line -> line.contains("](https://github.com/"))
            .toList();
    assertThat(rows).hasSizeGreaterThanOrEqualTo(26).allMatch(NAMED_TEST.asPredicate());
    List<Path> sources = testSources();
    assertThat(rows.stream().flatMap(row -> NAMED_TEST.matcher(row).results()))
        .allSatisfy(
            named ->
                assertThat(
                        sources.stream()
                            .filter(source -> source.endsWith(named.group(1) + ".java")))
                    .as(named.group())
                    .anySatisfy(
                        source ->
                            assertThat(source)
                                .content()
                                .contains(" void " + named.group(2) + "(")));
  }

  private static List<Path> testSources() throws IOException {
    List<Path> sources = new ArrayList<>();
    for (String group : List.of("bundles", "libraries", "distribution")) {
      try (Stream<Path> modules = Files.list(ROOT.resolve(group))) {
        for (Path folder :
            modules
                .map(module -> module.resolve("src/test/java"))
                .filter(Files::isDirectory)
                .toList()) {
          try (Stream<Path> files = Files.walk(folder)) {
            files.forEach(sources::add);
          }
        }
      }
    }
    return sources;
  }
}
