package org.packgate.tests;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Semaphore;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;

/** Misbehaves as its bundle's header {@code Fault} says. */
public final class FaultyActivator implements BundleActivator {
  /** A copy of a shipped jar with this activator. */
  public static Path in(Path shipped, Path folder, String fault) throws IOException {
    String name = FaultyActivator.class.getName();
    String entry = name.replace('.', '/') + ".class";
    try (InputStream in = FaultyActivator.class.getResourceAsStream("/" + entry)) {
      return Jars.changed(
          shipped,
          folder,
          Map.of(
              "Bundle-Activator",
              name,
              "DynamicImport-Package",
              "org.osgi.framework",
              "Fault",
              fault),
          Map.of(entry, in.readAllBytes()));
    }
  }

  @Override
  public void start(BundleContext context) throws InterruptedException {
    if (has(context, "throws")) {
      throw new IllegalStateException("this activator was made to fail");
    }
    if (has(context, "waits in start")) {
      new Semaphore(0).acquire();
    }
  }

  @Override
  public void stop(BundleContext context) throws InterruptedException {
    if (has(context, "waits in stop")) {
      new Semaphore(0).acquire();
    }
    if (has(context, "never stops")) {
      new Semaphore(0).acquireUninterruptibly();
    }
  }

  private static boolean has(BundleContext context, String fault) {
    return fault.equals(context.getBundle().getHeaders().get("Fault"));
  }
}
