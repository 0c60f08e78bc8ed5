package org.packgate.launcher;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.EOFException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.packgate.lib.durable.DurableFiles;
import org.packgate.lib.durable.SealedFile;

/**
 * The jars that were installed over, or beside, the shipped ones. Each is named by its hash, and
 * one sealed index says which are in use, so a power cut leaves the whole old set or the whole new
 * one.
 */
final class InstalledBundles {
  private final Path folder;
  private final SealedFile index;
  private final Map<String, BundleJar> jars = new TreeMap<>();

  InstalledBundles(Path dataFolder, Consumer<String> warnings) {
    folder = dataFolder.resolve("bundles");
    index = new SealedFile(folder.resolve("index"), "PGIB", 1);
    for (String hash :
        index
            .read(warnings)
            .map(content -> new String(content.bytes(), US_ASCII))
            .orElse("")
            .lines()
            .toList()) {
      Path file = folder.resolve(hash + ".jar");
      try {
        if (!Files.exists(file) || !BundleJar.sha256(file).equals(hash)) {
          throw new IOException(file + ": is missing or damaged");
        }
        BundleJar jar = BundleJar.read(file, file.toString());
        jars.put(jar.name(), jar);
      } catch (IOException e) {
        warnings.accept(e.getMessage() + "; running without that installed bundle");
      }
    }
  }

  Map<String, BundleJar> jars() {
    return Map.copyOf(jars);
  }

  /** Stores a jar, not yet in use. */
  BundleJar receive(String shownAs, InputStream in, int bytes) throws IOException {
    DurableFiles.createFolder(folder);
    Path draft = folder.resolve("incoming.jar");
    try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
      for (int left = bytes; left > 0; ) {
        byte[] piece = in.readNBytes(Math.min(left, 1 << 16));
        if (piece.length == 0) {
          throw new EOFException(shownAs + ": was cut short");
        }
        out.write(piece);
        left -= piece.length;
      }
      out.getFD().sync();
    }
    Path file = folder.resolve(BundleJar.sha256(draft) + ".jar");
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    return BundleJar.read(file, shownAs);
  }

  /** Makes received jars the ones to start with from now on. */
  void commit(List<BundleJar> received) throws IOException {
    Map<String, BundleJar> next = new TreeMap<>(jars);
    received.forEach(jar -> next.put(jar.name(), jar));
    if (!next.equals(jars)) {
      DurableFiles.syncFolder(folder);
      byte[] hashes =
          next.values().stream()
              .map(jar -> String.valueOf(jar.file().getFileName()).replace(".jar", "\n"))
              .collect(Collectors.joining())
              .getBytes(US_ASCII);
      // Twice, since the generation before would name jars that are about to be pruned.
      index.write(hashes);
      index.write(hashes);
      jars.putAll(next);
    }
  }

  /** Removes the jars that are not in use. */
  void prune() throws IOException {
    if (Files.isDirectory(folder)) {
      try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.jar")) {
        for (Path file : files) {
          if (jars.values().stream().noneMatch(jar -> jar.file().equals(file))) {
            Files.delete(file);
          }
        }
      }
    }
  }
}
