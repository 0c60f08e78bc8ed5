package org.packgate.tests.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** A test that needs what is not installed is skipped, unless all tests are required. */
final class Programs {
  private Programs() {}

  static String find(String program) {
    Optional<Path> found =
        Stream.of((System.getenv("PATH") + ":/usr/sbin").split(":"))
            .map(folder -> Path.of(folder).resolve(program))
            .filter(Files::isExecutable)
            .findFirst();
    need(program, found.isPresent());
    return found.orElseThrow().toString();
  }

  static void need(String what, boolean installed) {
    assumeTrue(
        installed || Boolean.getBoolean("packgate.tests.required"), what + " is not installed");
    assertThat(installed).as("%s is installed", what).isTrue();
  }
}
