package org.packgate.launcher;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The bundles that the box has before any update. */
public final class Factory {
  private final Home home;
  private final List<String> features;

  /** With the features that the box's own configuration picks. */
  public Factory(Home home, List<String> features) {
    this.home = home;
    this.features = features;
  }

  /**
   * Fails if a part of the set is damaged. {@code sources} has the parts that are not stored yet.
   */
  Lineup lineUp(BundleSet set, Contents contents, Map<Path, Path> sources) throws IOException {
    Map<String, Path> files = new TreeMap<>();
    for (Map.Entry<String, String> file : set.files().entrySet()) {
      if (!file.getValue().isEmpty()) {
        Path stored = contents.file(file.getValue());
        files.put(
            file.getKey(),
            Contents.verified(sources.getOrDefault(stored, stored), file.getValue()));
      }
    }
    Path choice = files.get(FeatureChoice.FILE);
    Map<String, BundleJar> jars =
        home.bundlesOf(
            choice != null
                ? FeatureChoice.parse(choice, FeatureChoice.FILE, home.features())
                : set.files().containsKey(FeatureChoice.FILE) ? FeatureChoice.DEFAULT : features);
    for (Map.Entry<String, String> bundle : set.bundles().entrySet()) {
      if (bundle.getValue().isEmpty()) {
        jars.remove(bundle.getKey());
      } else {
        BundleJar jar = jar(bundle.getValue(), contents, sources);
        if (sources.containsValue(jar.file()) || !isOutgrown(jar, jars.get(jar.name()))) {
          jars.put(bundle.getKey(), jar);
        }
      }
    }
    if (!set.shadow().isEmpty()) {
      BundleJar shadow = jar(set.shadow(), contents, sources);
      jars.put(Lineup.SHADOW + shadow.name(), shadow);
    }
    return new Lineup(set, jars, files);
  }

  /**
   * After an upgrade the shipped bundles need their own API, which serves all that an older one
   * did.
   */
  private static boolean isOutgrown(BundleJar installed, @Nullable BundleJar shipped) {
    return installed.name().equals(Lineup.API)
        && shipped != null
        && installed.version().compareTo(shipped.version()) < 0;
  }

  boolean ships(String name) {
    return home.jars().stream().anyMatch(jar -> jar.name().equals(name));
  }

  Optional<Path> locate(String hash) {
    return home.jars().stream()
        .map(BundleJar::file)
        .filter(file -> Contents.isSound(file, hash))
        .findAny();
  }

  private static BundleJar jar(String hash, Contents contents, Map<Path, Path> sources)
      throws IOException {
    Path file =
        Contents.verified(sources.getOrDefault(contents.jar(hash), contents.jar(hash)), hash);
    return BundleJar.read(file, file.toString());
  }
}
