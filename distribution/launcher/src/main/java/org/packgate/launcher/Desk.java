package org.packgate.launcher;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;

/** The vehicle's bundles in Felix for one command, sharing the command's own copy of the API. */
public final class Desk implements AutoCloseable {
  private static final String API = "org.packgate.api";

  private final Container container;

  /** Installs all the bundles, and starts those whose symbolic name passes. */
  public Desk(Map<String, BundleJar> bundles, Predicate<String> started) throws IOException {
    container =
        new Container(
            Files.createTempDirectory("packgate"),
            Map.of(
                Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA,
                Objects.requireNonNull(bundles.get(API)).exports()));
    try {
      List<Bundle> installed = new ArrayList<>();
      for (BundleJar jar : bundles.values()) {
        if (!jar.name().equals(API)) {
          installed.add(container.install(jar));
        }
      }
      for (Bundle bundle : installed) {
        if (started.test(bundle.getSymbolicName())) {
          Container.start(bundle);
        }
      }
    } catch (BundleException e) {
      container.close();
      throw new IOException(e.getMessage(), e);
    }
  }

  public <T> T service(Class<T> kind) throws IOException {
    ServiceReference<T> reference = container.context().getServiceReference(kind);
    T service = reference == null ? null : container.context().getService(reference);
    if (service == null) {
      throw new IOException(
          "no bundle offers " + kind.getSimpleName() + "; the installation is incomplete");
    }
    return service;
  }

  @Override
  public void close() throws IOException {
    container.close();
  }
}
