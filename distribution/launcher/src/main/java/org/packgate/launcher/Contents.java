package org.packgate.launcher;

import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.packgate.lib.durable.DurableFiles;
import org.packgate.lib.release.Hashes;

/** The jars and files of all sets, each named by its hash. */
final class Contents {
  /** Left for the checkpoint and the index, whatever is installed. */
  private static final long RESERVE_BYTES = 2 << 20;

  private final Path folder;

  Contents(Path folder) {
    this.folder = folder;
  }

  Path jar(String hash) {
    return folder.resolve(hash + ".jar");
  }

  Path file(String hash) {
    return folder.resolve(hash + ".file");
  }

  Optional<Path> locate(String hash) {
    return Hashes.isHash(hash)
        ? Stream.of(jar(hash), file(hash)).filter(path -> isSound(path, hash)).findFirst()
        : Optional.empty();
  }

  static boolean isSound(Path path, String hash) {
    try {
      return Hashes.of(path).equals(hash);
    } catch (IOException missing) {
      return false;
    }
  }

  static Path verified(Path path, String hash) throws IOException {
    if (!isSound(path, hash)) {
      throw new IOException(path + ": is missing or damaged");
    }
    return path;
  }

  /** Each byte is stored, and copied once more into Felix's cache or the overlay. */
  void requireRoom(long bytes) throws IOException {
    DurableFiles.createFolder(folder);
    long free = folder.toFile().getUsableSpace();
    long needed = 2 * bytes + RESERVE_BYTES;
    if (bytes > 0 && free < needed) {
      throw new IOException(
          "the data folder has "
              + (free >> 10)
              + " KB free, and the change needs "
              + (needed >> 10)
              + " KB");
    }
  }

  /** Has reached the disk when it returns. A damaged copy is mended. */
  void keep(Path source, Path target) throws IOException {
    String hash = String.valueOf(target.getFileName()).replaceFirst("\\..*", "");
    if (isSound(target, hash)) {
      return;
    }
    DurableFiles.createFolder(folder);
    Path draft = folder.resolve("incoming.file");
    try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
      Files.copy(source, out);
      out.getFD().sync();
    }
    if (!isSound(draft, hash)) {
      throw new IOException(source + ": changed while it was being stored");
    }
    Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    DurableFiles.syncFolder(folder);
  }

  void keepOnly(List<BundleSet> sets) throws IOException {
    Set<Path> named = new HashSet<>();
    for (BundleSet set : sets) {
      set.jarHashes().forEach(hash -> named.add(jar(hash)));
      set.fileHashes().forEach(hash -> named.add(file(hash)));
    }
    if (Files.isDirectory(folder)) {
      try (DirectoryStream<Path> stored = Files.newDirectoryStream(folder, "*.{jar,file}")) {
        for (Path path : stored) {
          if (!named.contains(path)) {
            Files.delete(path);
          }
        }
      }
    }
  }
}
