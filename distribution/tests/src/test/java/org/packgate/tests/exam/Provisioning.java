package org.packgate.tests.exam;

import static org.ops4j.pax.exam.CoreOptions.bundle;
import static org.ops4j.pax.exam.CoreOptions.frameworkProperty;
import static org.ops4j.pax.exam.CoreOptions.junitBundles;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.ops4j.pax.exam.Option;
import org.packgate.launcher.BundleJar;
import org.packgate.launcher.Home;

/** Sets up the container for {@link InFelix}, from outside it. */
final class Provisioning {
  private Provisioning() {}

  static Option[] options() throws IOException {
    Path folder =
        Files.createTempDirectory(
            Files.createDirectories(Path.of("target/exam").toAbsolutePath()), "run");
    List<Option> options =
        new ArrayList<>(
            List.of(
                junitBundles(),
                frameworkProperty("felix.cm.pm").value("memory"),
                frameworkProperty("packgate.config")
                    .value(Files.createDirectory(folder.resolve("config")).toString()),
                frameworkProperty("packgate.data").value(folder.resolve("data").toString())));
    Home home = Home.ofThisProcess();
    Predicate<BundleJar> ours =
        jar -> jar.name().startsWith("org.packgate.") && !jar.name().equals("org.packgate.api");
    home.bundlesOf(home.features()).values().stream()
        .filter(ours.negate())
        .forEach(jar -> options.add(bundle(jar.file().toUri().toString())));
    options.add(frameworkProperty(InFelix.FEATURES).value(String.join(" ", home.features())));
    for (String feature : home.features()) {
      options.add(
          frameworkProperty(InFelix.FEATURES + "." + feature)
              .value(
                  String.join(
                      " ",
                      home.bundlesOf(List.of(feature)).values().stream()
                          .filter(ours)
                          .map(jar -> jar.file().toUri().toString())
                          .toList())));
    }
    return options.toArray(new Option[0]);
  }
}
