package org.packgate.api.settings;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The files that releases have laid over the configuration folder, which itself is never written.
 */
public record Overlay(@Nullable Path folder) {
  public static final Overlay NONE = new Overlay(null);

  private static final String REMOVED = ".removed";

  /**
   * Where a path from the configuration folder leads. For a file that a release has removed, that
   * is where nothing lies.
   */
  public Path resolve(Path configFolder, String path) {
    Path own = configFolder.resolve(path);
    Path base = configFolder.toAbsolutePath().normalize();
    Path name = base.relativize(own.toAbsolutePath().normalize());
    if (folder == null || name.startsWith("..")) {
      return own;
    }
    Path laid = folder.resolve(name);
    return Files.isRegularFile(laid) || Files.exists(folder.resolve(name + REMOVED)) ? laid : own;
  }
}
