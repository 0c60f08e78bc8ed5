package org.packgate.tests.exam;

import static org.ops4j.pax.exam.CoreOptions.bundle;
import static org.ops4j.pax.exam.CoreOptions.frameworkProperty;
import static org.ops4j.pax.exam.CoreOptions.junitBundles;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.inject.Inject;
import org.ops4j.pax.exam.Option;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.packgate.launcher.BundleJar;
import org.packgate.launcher.Home;

/** A Felix with the API and the third-party bundles. Tests install Packgate's others themselves. */
public abstract class InFelix {
  private static final String FEATURES = "packgate.test.features";

  @Inject BundleContext context;

  /** Runs outside the container. */
  static Option[] container() throws IOException {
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
    options.add(frameworkProperty(FEATURES).value(String.join(" ", home.features())));
    for (String feature : home.features()) {
      options.add(
          frameworkProperty(FEATURES + "." + feature)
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

  String[] features() {
    return context.getProperty(FEATURES).split(" ");
  }

  List<Bundle> install(String feature) throws BundleException {
    List<Bundle> bundles = new ArrayList<>();
    for (String location : context.getProperty(FEATURES + "." + feature).split(" ")) {
      bundles.add(context.installBundle(location));
    }
    return bundles;
  }

  static void start(List<Bundle> bundles) throws BundleException {
    for (Bundle bundle : bundles) {
      bundle.start();
    }
  }

  void uninstall(List<Bundle> bundles) throws Exception {
    for (Bundle bundle : bundles) {
      bundle.uninstall();
    }
    try (Stream<Path> stored =
        Files.walk(Files.createDirectories(Path.of(context.getProperty("packgate.data"))))) {
      stored.sorted(Comparator.reverseOrder()).forEach(path -> path.toFile().delete());
    }
  }

  Path configure(String name, String... lines) throws IOException {
    Path folder = Path.of(context.getProperty("packgate.config"));
    Path draft = Files.write(folder.resolveSibling("draft"), List.of(lines));
    Files.setLastModifiedTime(draft, FileTime.from(Instant.now().minusSeconds(3600)));
    return Files.move(draft, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
  }

  <T> T service(Class<T> kind) throws Exception {
    until(kind.getSimpleName(), () -> context.getServiceReference(kind) != null);
    return context.getService(context.getServiceReference(kind));
  }

  Map<?, ?> status() throws InvalidSyntaxException {
    for (ServiceReference<?> reference :
        context.getServiceReferences(Supplier.class, "(packgate.status=true)")) {
      return (Map<?, ?>) ((Supplier<?>) context.getService(reference)).get();
    }
    return Map.of();
  }

  void until(String what, Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(60);
    while (!condition.call()) {
      if (System.nanoTime() > deadline) {
        throw new AssertionError("waited in vain for " + what + "; the status is " + status());
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
    }
  }
}
