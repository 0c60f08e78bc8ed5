package org.packgate.launcher;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipException;
import org.osgi.framework.Constants;
import org.osgi.framework.Version;

/** A bundle's file, with what its manifest says. */
public record BundleJar(Path file, String name, Version version, String exports, boolean fragment) {
  public static BundleJar read(Path file, String shownAs) throws IOException {
    Manifest manifest;
    try (JarFile jar = new JarFile(file.toFile(), false)) {
      manifest = jar.getManifest();
    } catch (ZipException e) {
      throw new IOException(shownAs + ": is not a jar, or is damaged", e);
    }
    String name =
        manifest == null
            ? null
            : manifest.getMainAttributes().getValue(Constants.BUNDLE_SYMBOLICNAME);
    if (manifest == null || name == null) {
      throw new IOException(
          shownAs + ": is not an OSGi bundle; its manifest has no Bundle-SymbolicName");
    }
    Version version;
    try {
      version =
          Version.parseVersion(manifest.getMainAttributes().getValue(Constants.BUNDLE_VERSION));
    } catch (IllegalArgumentException e) {
      throw new IOException(shownAs + ": its Bundle-Version is wrong: " + e.getMessage(), e);
    }
    return new BundleJar(
        file,
        name.replaceFirst(";.*", "").strip(),
        version,
        Objects.requireNonNullElse(
            manifest.getMainAttributes().getValue(Constants.EXPORT_PACKAGE), ""),
        manifest.getMainAttributes().getValue(Constants.FRAGMENT_HOST) != null);
  }

  /**
   * Felix reads a jar in place from such a location, which spares the flash a copy at each start.
   */
  String location() {
    return "reference:" + file.toUri();
  }
}
