package org.packgate.benchmarks.gateway;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import org.osgi.framework.BundleActivator;

/** Makes the bundles that the measurements install. */
final class Jars {
  private Jars() {}

  /** A bundle of an activator and the classes within it. */
  static Path bundle(Path file, Class<? extends BundleActivator> activator, String imports)
      throws IOException {
    Manifest manifest = new Manifest();
    Map.of(
            "Manifest-Version",
            "1.0",
            "Bundle-ManifestVersion",
            "2",
            "Bundle-SymbolicName",
            activator.getName(),
            "Bundle-Activator",
            activator.getName(),
            "Import-Package",
            imports)
        .forEach(manifest.getMainAttributes()::putValue);
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(file), manifest)) {
      for (Class<?> member : activator.getNestMembers()) {
        String name = member.getName().replace('.', '/') + ".class";
        out.putNextEntry(new ZipEntry(name));
        try (InputStream in = member.getResourceAsStream("/" + name)) {
          in.transferTo(out);
        }
      }
    }
    return file;
  }

  /** A copy with another hash, which the gateway therefore swaps in. */
  static Path rebuilt(Path jar, Path copy) throws IOException {
    Files.copy(jar, copy);
    try (FileSystem zip = FileSystems.newFileSystem(copy)) {
      Files.writeString(zip.getPath("build"), copy.toString());
    }
    return copy;
  }
}
