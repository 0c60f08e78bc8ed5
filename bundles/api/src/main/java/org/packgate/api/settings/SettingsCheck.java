package org.packgate.api.settings;

import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Checks what a metatype cannot: that a file exists, that an address is well formed.
 *
 * <p>Give it a public constructor without arguments and mark it with {@link ChecksSettings}. It is
 * loaded from its bundle, started or not, and must change nothing.
 */
@ConsumerType
public interface SettingsCheck {
  /**
   * Returns, for each wrong key, what follows {@code key = "value"} in the message, such as {@code
   * does not exist}.
   */
  Map<String, String> problems(Proposal proposal);

  /**
   * A file that has passed its metatype.
   *
   * @param values its keys, and the defaults of those left out
   * @param configFolder where relative paths start; see {@link #configured}
   * @param methods the estimation methods of the installed bundles
   */
  record Proposal(
      Map<String, String> values, Path configFolder, Set<String> methods, Overlay overlay) {
    public Proposal(Map<String, String> values, Path configFolder, Set<String> methods) {
      this(values, configFolder, methods, Overlay.NONE);
    }

    /** As {@link Folders#configured} will have it. */
    public Path configured(String path) {
      return overlay.resolve(configFolder, path);
    }

    /** The key's value; empty if it has none. */
    public String get(String key) {
      return values.getOrDefault(key, "");
    }
  }
}
