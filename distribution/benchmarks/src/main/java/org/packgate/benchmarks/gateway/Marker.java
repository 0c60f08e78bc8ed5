package org.packgate.benchmarks.gateway;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;

/** The one bundle in Karaf, which tells that it has started. */
public final class Marker implements BundleActivator {
  static final String FILE = "started";

  @Override
  public void start(BundleContext context) throws IOException {
    Files.createFile(Path.of(context.getProperty("karaf.home"), FILE));
  }

  @Override
  public void stop(BundleContext context) {}
}
