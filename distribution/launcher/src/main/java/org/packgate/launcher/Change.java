package org.packgate.launcher;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.packgate.lib.release.Hashes;
import org.packgate.lib.text.Spelling;

/** Works out the set that a request makes of the running one. It writes nothing. */
final class Change {
  static final int MOST_BUNDLES = 128;
  static final int MOST_FILES = 256;
  static final int MOST_FILE_BYTES = 16 << 20;

  private final Lineup base;
  private final Factory factory;
  private final Contents contents;
  private final Map<String, String> bundles;
  private final Map<String, String> files;
  private final Map<Path, Path> sources = new LinkedHashMap<>();
  private final Set<String> namedBundles = new HashSet<>();
  private final Set<String> namedFiles = new HashSet<>();
  private String shadow;

  /**
   * What is to run.
   *
   * @param sources where each part that is yet to be stored lies now, by its path in the store
   */
  record Plan(Lineup lineup, Map<Path, Path> sources, Set<String> namedBundles) {}

  Change(Lineup base, Factory factory, Contents contents) {
    this.base = base;
    this.factory = factory;
    this.contents = contents;
    bundles = new TreeMap<>(base.set().bundles());
    files = new TreeMap<>(base.set().files());
    shadow = base.set().shadow();
  }

  Plan plan(Fields request, @Nullable BundleSet previous) throws IOException {
    BundleSet set;
    if (!request.flag("previous")) {
      changeFiles(request);
      changeBundles(request);
      set = new BundleSet(request.text("tag"), bundles, shadow, files);
    } else if (previous == null) {
      throw new IOException("there is no earlier set to go back to");
    } else {
      set = previous.tagged(request.text("tag"));
    }
    long bytes = 0;
    for (Map.Entry<Path, Path> part : sources.entrySet()) {
      bytes += Files.exists(part.getKey()) ? 0 : Files.size(part.getValue());
    }
    contents.requireRoom(bytes);
    Lineup lineup = factory.lineUp(set, contents, sources);
    for (String name : base.jars().keySet()) {
      if (isEssential(name) && !lineup.jars().containsKey(name)) {
        throw new IOException(
            name + " cannot be removed: the gateway could not be updated without it");
      }
    }
    return new Plan(lineup, sources, namedBundles);
  }

  private void changeBundles(Fields request) throws IOException {
    List<String> paths = request.texts("bundles");
    limit(paths.size(), ControlSocket.MOST_JARS, "jars in a change");
    Map<String, BundleJar> shipped =
        factory
            .lineUp(new BundleSet("", Map.of(), BundleSet.NONE, files), contents, sources)
            .jars();
    for (String path : paths) {
      BundleJar jar = read(path);
      if (!namedBundles.add(jar.name())) {
        throw new IOException("two of the jars are both " + jar.name());
      }
      String hash = Hashes.of(jar.file());
      BundleJar own = shipped.get(jar.name());
      if (own != null && Contents.isSound(own.file(), hash)) {
        bundles.remove(jar.name());
      } else {
        bundles.put(jar.name(), hash);
        sources.put(contents.jar(hash), jar.file());
      }
      if (hash.equals(shadow)) {
        shadow = BundleSet.NONE;
      }
    }
    for (String name : request.texts("remove_bundles")) {
      if (!namedBundles.add(name)) {
        throw new IOException("the change names " + name + " twice");
      }
      if (!base.jars().containsKey(name) && !bundles.containsKey(name)) {
        throw new IOException(
            "there is no bundle "
                + name
                + " to remove; "
                + Spelling.hint(name, base.jars().keySet()));
      }
      bundles.compute(name, (key, hash) -> factory.ships(name) ? BundleSet.NONE : null);
    }
    if (request.has("shadow")) {
      changeShadow(request.text("shadow"));
    }
    limit(bundles.size(), MOST_BUNDLES, "changed bundles in a set");
  }

  private void changeShadow(String path) throws IOException {
    shadow = BundleSet.NONE;
    if (!path.isEmpty()) {
      BundleJar jar = read(path);
      if (Lineup.isVital(jar.name())) {
        throw new IOException(jar.name() + " is no estimator, so it cannot run as a shadow");
      }
      shadow = Hashes.of(jar.file());
      sources.put(contents.jar(shadow), jar.file());
    }
  }

  private void changeFiles(Fields request) throws IOException {
    Map<String, String> given = request.table("files");
    limit(given.size(), MOST_FILES, "files in a change");
    for (Map.Entry<String, String> file : given.entrySet()) {
      String name = once(file.getKey());
      Path source = sized(Path.of(file.getValue()), name, MOST_FILE_BYTES);
      String hash = Hashes.of(source);
      files.put(name, hash);
      sources.put(contents.file(hash), source);
    }
    for (String name : request.texts("remove_files")) {
      files.put(once(name), BundleSet.NONE);
    }
    for (String name : request.texts("revert_files")) {
      files.remove(once(name));
    }
    limit(files.size(), MOST_FILES, "changed files in a set");
    for (String name : files.keySet()) {
      if (files.keySet().stream().anyMatch(other -> other.startsWith(name + "/"))) {
        throw new IOException(name + " cannot be both a file and a folder");
      }
    }
  }

  private String once(String name) throws IOException {
    if (!namedFiles.add(Overlay.checked(name))) {
      throw new IOException("the change names " + name + " twice");
    }
    return name;
  }

  private static boolean isEssential(String name) {
    return Lineup.SUPERVISED.contains(name) || name.equals(Lineup.CONFIGURATION);
  }

  private static BundleJar read(String path) throws IOException {
    Path file = Path.of(path);
    String shownAs = String.valueOf(file.getFileName());
    return BundleJar.read(sized(file, shownAs, ControlSocket.MOST_JAR_BYTES), shownAs);
  }

  private static Path sized(Path file, String shownAs, int mostBytes) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new IOException(shownAs + ": no such file");
    }
    if (Files.size(file) > mostBytes) {
      throw new IOException(shownAs + ": is over the limit of " + (mostBytes >> 20) + " MB");
    }
    return file;
  }

  private static void limit(int count, int most, String what) throws IOException {
    if (count > most) {
      throw new IOException(count + " " + what + " are over the limit of " + most);
    }
  }
}
