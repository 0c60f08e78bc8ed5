package org.packgate.launcher;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Folders that last no longer than one command. */
public final class Scratch {
  /** For Felix's cache and the native libraries that bundles unpack. */
  private static final long ROOM_BYTES = 2 << 20;

  private Scratch() {}

  /**
   * An empty folder of this name in the data folder; or, if that disk is full or read-only, one
   * elsewhere, so that the gateway still starts.
   */
  static Path fresh(Path data, String name) throws IOException {
    if (!isOnReadOnlyDisk(data)) {
      delete(data.resolve(name));
    }
    if (!hasRoom(data)) {
      for (Path other :
          List.of(Path.of(System.getProperty("java.io.tmpdir")), Path.of("/dev/shm"))) {
        if (hasRoom(other)) {
          return Files.createTempDirectory(other, "packgate");
        }
      }
    }
    return data.resolve(name);
  }

  /** As after a fault of the flash. A folder that is only closed to this user does not count. */
  static boolean isOnReadOnlyDisk(Path folder) throws IOException {
    return !Files.isWritable(folder)
        && Files.isDirectory(folder)
        && Files.getFileStore(folder).isReadOnly();
  }

  private static boolean hasRoom(Path folder) {
    return Files.isWritable(folder) && folder.toFile().getUsableSpace() >= ROOM_BYTES;
  }

  /** Removes a folder and all in it, following no link. */
  public static void delete(Path folder) throws IOException {
    if (Files.exists(folder)) {
      try (Stream<Path> paths = Files.walk(folder)) {
        for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
          Files.deleteIfExists(path);
        }
      }
    }
  }
}
