package org.packgate.configuration;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.WeakHashMap;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleRevision;
import org.packgate.api.settings.ChecksSettings;
import org.packgate.api.settings.SettingsCheck;
import org.packgate.api.stage.ProvidesStage;

/** Makes the catalog from bundles, started or not. It keeps none of their classes. */
final class InstalledBundles {
  /** Samples wait for the catalog during a swap, so only new revisions are read. */
  private static final Map<BundleRevision, List<Schema>> READ =
      Collections.synchronizedMap(new WeakHashMap<>());

  private InstalledBundles() {}

  static Catalog catalog(BundleContext context) {
    Map<String, Schema> schemas = new TreeMap<>();
    Map<String, List<SettingsCheck>> checks = new HashMap<>();
    Set<String> methods = new TreeSet<>();
    List<String> warnings = new ArrayList<>();
    Metatypes metatypes = new Metatypes();
    for (Bundle bundle : context.getBundles()) {
      BundleRevision revision = bundle.adapt(BundleRevision.class);
      if (revision == null || bundle.getBundleId() == 0) {
        continue;
      }
      List<Schema> declared = READ.get(revision);
      if (declared == null) {
        try {
          readMetatypes(bundle, metatypes);
          declared = metatypes.take();
          READ.put(revision, declared);
        } catch (IOException | IllegalStateException e) {
          warnings.add(
              bundle.getSymbolicName() + ": its settings cannot be read: " + e.getMessage());
          declared = metatypes.take();
        }
      }
      declared.forEach(schema -> schemas.merge(schema.pid(), schema, Schema::merge));
      for (BundleCapability check : revision.getDeclaredCapabilities(ChecksSettings.NAMESPACE)) {
        String className = attribute(check, "class");
        checks
            .computeIfAbsent(attribute(check, "pid"), pid -> new ArrayList<>())
            .add(proposal -> load(bundle, className).problems(proposal));
      }
      for (BundleCapability stage : revision.getDeclaredCapabilities(ProvidesStage.NAMESPACE)) {
        // A shadow's method cannot be chosen until it is promoted.
        if (!bundle.getLocation().startsWith("shadow:")) {
          methods.add(attribute(stage, "method"));
        }
      }
    }
    methods.remove("");
    return new Catalog(schemas, checks, Collections.unmodifiableSet(methods), warnings);
  }

  private static void readMetatypes(Bundle bundle, Metatypes metatypes) throws IOException {
    // Unlike findEntries, this does not resolve the bundle.
    Enumeration<String> paths = bundle.getEntryPaths("OSGI-INF/metatype");
    while (paths != null && paths.hasMoreElements()) {
      String path = paths.nextElement();
      URL entry = path.endsWith(".xml") ? bundle.getEntry(path) : null;
      if (entry != null) {
        try (InputStream in = entry.openStream()) {
          metatypes.read(in);
        }
      }
    }
  }

  private static String attribute(BundleCapability capability, String name) {
    return capability.getAttributes().getOrDefault(name, "").toString();
  }

  private static SettingsCheck load(Bundle bundle, String className) {
    try {
      return bundle
          .loadClass(className)
          .asSubclass(SettingsCheck.class)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(
          bundle.getSymbolicName() + " cannot load " + e.getMessage(), e);
    }
  }
}
