package org.packgate.cli.release;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.packgate.lib.durable.DurableFiles;

/** Jars sent before, by hash, as bases for later deltas. Nothing depends on it. */
public final class JarCache {
  private static final System.Logger LOG = System.getLogger(JarCache.class.getName());
  private static final long MOST_BYTES = 256 << 20;

  private final Path folder;
  private final long mostBytes;

  JarCache(Path folder, long mostBytes) {
    this.folder = folder;
    this.mostBytes = mostBytes;
  }

  /** Where the XDG Base Directory Specification puts it. */
  public static JarCache ofThisUser() {
    Path root =
        absolute(System.getenv("XDG_CACHE_HOME"))
            .or(() -> absolute(System.getenv("HOME")).map(home -> home.resolve(".cache")))
            .orElseGet(() -> Path.of(System.getProperty("user.home"), ".cache"));
    return new JarCache(root.resolve("packgate/jars"), MOST_BYTES);
  }

  /** One that is not the user's. */
  public static JarCache in(Path folder) {
    return new JarCache(folder, MOST_BYTES);
  }

  Path file(String sha256) {
    return folder.resolve(sha256 + ".jar");
  }

  /** Those that were sent longest ago make room. */
  void keep(Content jar) {
    try {
      DurableFiles.replace(file(jar.parcel.sha256()), jar.bytes);
      List<File> files;
      try (Stream<Path> listed = Files.list(folder)) {
        files =
            listed
                .map(Path::toFile)
                .sorted(Comparator.comparingLong(File::lastModified).reversed())
                .toList();
      }
      long total = 0;
      for (File file : files) {
        total += file.length();
        if (total > mostBytes) {
          Files.deleteIfExists(file.toPath());
        }
      }
    } catch (IOException | UncheckedIOException e) {
      LOG.log(System.Logger.Level.DEBUG, "the cache of jars is not usable", e);
    }
  }

  private static Optional<Path> absolute(@Nullable String path) {
    return Optional.ofNullable(path).map(Path::of).filter(Path::isAbsolute);
  }
}
