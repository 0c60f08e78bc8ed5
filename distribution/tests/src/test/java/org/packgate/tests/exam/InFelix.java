package org.packgate.tests.exam;

import static org.ops4j.pax.exam.CoreOptions.bundle;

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
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.inject.Inject;
import org.junit.Before;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

/** A Felix with the API and the third-party bundles. Tests install Packgate's others themselves. */
public abstract class InFelix {
  static final String FEATURES = "packgate.test.features";

  @Inject BundleContext context;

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
    empty("packgate.data");
  }

  /** Each test has a new container, but the same folders. */
  @Before
  public void emptyFolders() throws IOException {
    empty("packgate.config");
    empty("packgate.data");
  }

  private void empty(String property) throws IOException {
    try (Stream<Path> stored =
        Files.walk(Files.createDirectories(Path.of(context.getProperty(property))))) {
      stored.skip(1).sorted(Comparator.reverseOrder()).forEach(path -> path.toFile().delete());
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
