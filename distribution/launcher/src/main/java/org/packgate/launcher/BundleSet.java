package org.packgate.launcher;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What was changed from the factory's bundles and the box's own files.
 *
 * @param bundles the hash for each symbolic name, or {@link #NONE} if it is removed
 * @param shadow the hash of the bundle that runs beside the estimator, or {@link #NONE}
 * @param files the hash for each name, or {@link #NONE} if it is removed
 */
record BundleSet(
    String tag, Map<String, String> bundles, String shadow, Map<String, String> files) {
  static final String NONE = "";
  static final BundleSet FACTORY = new BundleSet("", Map.of(), NONE, Map.of());

  BundleSet {
    bundles = Collections.unmodifiableMap(new TreeMap<>(bundles));
    files = Collections.unmodifiableMap(new TreeMap<>(files));
  }

  static BundleSet from(Fields stored) throws IOException {
    return new BundleSet(
        stored.text("tag"), stored.table("bundles"), stored.text("shadow"), stored.table("files"));
  }

  Map<String, Object> fields() {
    return Map.of("tag", tag, "bundles", bundles, "shadow", shadow, "files", files);
  }

  BundleSet tagged(String other) {
    return new BundleSet(other, bundles, shadow, files);
  }

  boolean isFactory() {
    return bundles.isEmpty() && shadow.isEmpty() && files.isEmpty();
  }

  List<String> jarHashes() {
    return Stream.concat(bundles.values().stream(), Stream.of(shadow))
        .filter(hash -> !hash.isEmpty())
        .toList();
  }

  List<String> fileHashes() {
    return files.values().stream().filter(hash -> !hash.isEmpty()).toList();
  }
}
