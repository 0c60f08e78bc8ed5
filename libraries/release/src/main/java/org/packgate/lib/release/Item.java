package org.packgate.lib.release;

import org.jspecify.annotations.Nullable;

/**
 * A jar or file that a release brings.
 *
 * @param name a bundle's symbolic name, or a file's path within the configuration
 * @param patch if given, the vehicle tries it first, and fetches {@code whole} only after saying so
 *     in {@link Report.Entry#wants}
 */
public record Item(Kind kind, String name, Parcel whole, @Nullable Patch patch) {
  public enum Kind {
    BUNDLE,
    SHADOW,
    FILE
  }

  /** A delta that makes the item from the file whose hash is {@code base}. */
  public record Patch(String base, Parcel delta) {
    public Patch {
      Hashes.require(base);
    }
  }

  public Item {
    if (kind == Kind.FILE) {
      Names.requireFile(name);
    } else {
      Names.requireBundle(name);
    }
  }
}
