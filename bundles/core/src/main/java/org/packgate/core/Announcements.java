package org.packgate.core;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleRevision;
import org.packgate.api.stage.ProvidesStage;

/** The stages that the installed bundles announce in their manifests, started or not. */
final class Announcements {
  private static final String CONFIGURATION_BUNDLE = "org.packgate.configuration";

  /** Ticks for which an uninstalled bundle's stage is awaited, in case a successor follows. */
  private static final int LINGER_TICKS = 5;

  private record Announced(String name, String pid) {}

  private final Map<Announced, Integer> ticksLeft = new HashMap<>();
  private Set<Announced> installed = Set.of();
  private boolean expectsSettings;

  /** Whether the launcher has installed a bundle only to run its estimator beside the real one. */
  static boolean isShadow(@Nullable Bundle bundle) {
    return bundle != null && bundle.getLocation().startsWith("shadow:");
  }

  void scan(Bundle[] bundles) {
    Set<Announced> found = new HashSet<>();
    expectsSettings = false;
    for (Bundle bundle : bundles) {
      BundleRevision revision = bundle.adapt(BundleRevision.class);
      if (revision != null && !isShadow(bundle)) {
        expectsSettings |= CONFIGURATION_BUNDLE.equals(revision.getSymbolicName());
        for (BundleCapability stage : revision.getDeclaredCapabilities(ProvidesStage.NAMESPACE)) {
          Map<String, Object> attributes = stage.getAttributes();
          found.add(
              new Announced(
                  String.valueOf(attributes.get("name")),
                  String.valueOf(attributes.getOrDefault("pid", ""))));
        }
      }
    }
    installed.forEach(stage -> ticksLeft.put(stage, LINGER_TICKS));
    ticksLeft.keySet().removeAll(found);
    installed = found;
  }

  /** Returns whether a stage has just stopped being awaited. */
  boolean tick() {
    ticksLeft.replaceAll((stage, left) -> left - 1);
    return ticksLeft.values().removeIf(left -> left <= 0);
  }

  boolean expectsSettings() {
    return expectsSettings;
  }

  List<String> expected(Predicate<String> isConfigured) {
    return Stream.concat(installed.stream(), ticksLeft.keySet().stream())
        .filter(stage -> stage.pid().isEmpty() || isConfigured.test(stage.pid()))
        .map(Announced::name)
        .toList();
  }
}
