package org.packgate.launcher;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarFile;

/** What the resolver and the configuration see of a bundle. */
final class Outline {
  private static final String METATYPES = "OSGI-INF/metatype/";
  private static final List<String> HEADERS =
      List.of(
          "Bundle-ManifestVersion",
          "Bundle-NativeCode",
          "Bundle-RequiredExecutionEnvironment",
          "Bundle-SymbolicName",
          "Export-Package",
          "Fragment-Host",
          "Import-Package",
          "Multi-Release",
          "Provide-Capability",
          "Require-Bundle",
          "Require-Capability");

  private Outline() {}

  /**
   * Whether two jars are builds of one stage that differ only in code that neither of those runs,
   * so that one resolves, and takes the configuration, if the other does.
   */
  static boolean isAlike(BundleJar one, BundleJar other) throws IOException {
    Map<String, String> outline = of(one);
    String offers = outline.getOrDefault("Provide-Capability", "");
    return offers.contains("org.packgate.stage")
        && !offers.contains("org.packgate.settings")
        && one.exports().isEmpty()
        && outline.equals(of(other));
  }

  private static Map<String, String> of(BundleJar bundle) throws IOException {
    Map<String, String> outline = new HashMap<>();
    try (JarFile jar = new JarFile(bundle.file().toFile(), false)) {
      Attributes manifest = jar.getManifest().getMainAttributes();
      HEADERS.forEach(name -> outline.put(name, String.valueOf(manifest.getValue(name))));
      jar.stream()
          .filter(entry -> entry.getName().startsWith(METATYPES))
          .forEach(entry -> outline.put(entry.getName(), Long.toString(entry.getCrc())));
    }
    return outline;
  }
}
