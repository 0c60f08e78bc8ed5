package org.packgate.launcher;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The install tree: its bundles, and the features that name sets of them. It is only ever read. */
public final class Home {
  private static final String SUFFIX = ".bndrun";
  private static final Pattern RUN_BUNDLE = Pattern.compile("([\\w.-]+);version=");

  private final Path folder;
  private final Map<String, BundleJar> bundles = new HashMap<>();

  public Home(Path folder) throws IOException {
    this.folder = folder;
    try (DirectoryStream<Path> jars =
        Files.newDirectoryStream(folder.resolve("bundles"), "*.jar")) {
      for (Path file : jars) {
        BundleJar jar = BundleJar.read(file, file.toString());
        bundles.put(jar.name(), jar);
      }
    }
  }

  /** The tree that {@code bin/packgate} belongs to. */
  public static Home ofThisProcess() throws IOException {
    return new Home(
        Path.of(Objects.requireNonNull(System.getProperty("packgate.home"), "packgate.home")));
  }

  /** The folder of commented configuration files. */
  public Path examples() {
    return folder.resolve("config/examples");
  }

  Collection<BundleJar> jars() {
    return bundles.values();
  }

  public SortedSet<String> features() throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve("features"))) {
      return files
          .map(file -> String.valueOf(file.getFileName()))
          .filter(name -> name.endsWith(SUFFIX))
          .map(name -> name.substring(0, name.length() - SUFFIX.length()))
          .collect(Collectors.toCollection(TreeSet::new));
    }
  }

  /** The bundles that the resolver listed for these features, each once, by symbolic name. */
  public Map<String, BundleJar> bundlesOf(Collection<String> features) throws IOException {
    Map<String, BundleJar> chosen = new LinkedHashMap<>();
    for (String feature : features) {
      Path file = folder.resolve("features").resolve(feature + SUFFIX);
      Properties run = new Properties();
      try (Reader in = Files.newBufferedReader(file)) {
        run.load(in);
      }
      for (Matcher entry = RUN_BUNDLE.matcher(run.getProperty("-runbundles", "")); entry.find(); ) {
        BundleJar jar = bundles.get(entry.group(1));
        if (jar == null) {
          throw new IOException(
              file
                  + ": needs "
                  + entry.group(1)
                  + ", which is not in "
                  + folder.resolve("bundles"));
        }
        chosen.put(jar.name(), jar);
      }
    }
    return chosen;
  }
}
