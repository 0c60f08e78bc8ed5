package org.packgate.launcher;

import java.nio.file.Path;
import java.util.Map;
import java.util.Set;

/**
 * A set made whole: every jar to run, and where each of its files lies.
 *
 * @param jars by symbolic name; the shadow's has {@link #SHADOW} before it
 */
record Lineup(BundleSet set, Map<String, BundleJar> jars, Map<String, Path> files) {
  static final String SHADOW = "shadow:";
  static final String API = "org.packgate.api";
  static final String CORE = "org.packgate.core";
  static final String CONFIGURATION = "org.packgate.configuration";

  /** These carry the trial itself, so they change only by a restart. */
  static final Set<String> SUPERVISED = Set.of(CORE, API, "org.packgate.update");

  /** Whether a vehicle is out of reach without this bundle. */
  static boolean isVital(String name) {
    return SUPERVISED.contains(name)
        || name.equals(CONFIGURATION)
        || name.startsWith("org.packgate.uplink.");
  }
}
