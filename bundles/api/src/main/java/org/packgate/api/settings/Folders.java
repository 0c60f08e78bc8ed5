package org.packgate.api.settings;

import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The gateway's folders, which the launcher passes as framework properties. */
public record Folders(Path config, Path data) {
  public static final String CONFIG_PROPERTY = "packgate.config";
  public static final String DATA_PROPERTY = "packgate.data";

  /** For a component: {@code Folders.from(bundleContext::getProperty)}. */
  public static Folders from(Function<String, @Nullable String> properties) {
    return new Folders(folder(properties, CONFIG_PROPERTY), folder(properties, DATA_PROPERTY));
  }

  /**
   * A path that a configuration file gives. A relative one starts at that file's folder, and a file
   * that a release has brought takes the place of the box's own.
   */
  public Path configured(String path) {
    return overlay().resolve(config, path);
  }

  public Overlay overlay() {
    return new Overlay(data.resolve("overlay"));
  }

  private static Path folder(Function<String, @Nullable String> properties, String key) {
    return Path.of(Objects.requireNonNull(properties.apply(key), key + " is not set"));
  }
}
