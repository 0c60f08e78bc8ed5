package org.packgate.lib.durable;

import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;

/** The one way to replace a file when power can go at any instant. */
public final class DurableFiles {
  private DurableFiles() {}

  /** Leaves the old content or the new, never a mix, and has reached the disk when it returns. */
  public static void replace(Path file, byte[] content) throws IOException {
    publish(draft(file, content), file);
  }

  /** Makes a file's creation, renaming or removal reach the disk. */
  public static void syncFolder(Path folder) throws IOException {
    try (FileChannel channel = FileChannel.open(folder, StandardOpenOption.READ)) {
      channel.force(true);
    }
  }

  /** Creates a folder, and its parents, so that they survive a power cut. */
  public static void createFolder(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      createFolder(parent(folder));
      Files.createDirectories(folder);
      syncFolder(parent(folder));
    }
  }

  static Path draft(Path file, byte[] content) throws IOException {
    createFolder(parent(file));
    Path draft = file.resolveSibling(file.getFileName() + ".draft");
    try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
      out.write(content);
      out.getFD().sync();
    } catch (IOException e) {
      // On a full disk the torn draft would hold the last free blocks.
      Files.deleteIfExists(draft);
      throw e;
    }
    return draft;
  }

  static void publish(Path draft, Path file) throws IOException {
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    syncFolder(parent(file));
  }

  private static Path parent(Path path) {
    return Objects.requireNonNull(path.toAbsolutePath().getParent());
  }
}
