package org.packgate.api.state;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a stage or source has learned. It outlives the bundle that wrote it. */
public final class State {
  /** The most bytes in one state. */
  public static final int LIMIT_BYTES = 1 << 20;

  private final String format;
  private final int version;
  private final byte[] bytes;

  /**
   * Copies the bytes.
   *
   * @param format names the layout, such as {@code ocv-reset}
   * @param version rises from 1 when the layout changes; a reader migrates every earlier one
   */
  public State(String format, int version, byte[] bytes) {
    if (bytes.length > LIMIT_BYTES) {
      throw new IllegalArgumentException(
          format + " state has " + bytes.length + " bytes; the limit is " + LIMIT_BYTES);
    }
    this.format = format;
    this.version = version;
    this.bytes = bytes.clone();
  }

  public String format() {
    return format;
  }

  public int version() {
    return version;
  }

  public byte[] bytes() {
    return bytes.clone();
  }

  /**
   * Opens the bytes for a reader that knows the versions up to {@code newestVersion}.
   *
   * @throws UnreadableStateException if a newer bundle wrote them
   */
  public StateReader read(int newestVersion) {
    if (version > newestVersion) {
      throw new UnreadableStateException(
          format + " state has version " + version + "; this bundle reads up to " + newestVersion);
    }
    return new StateReader(bytes);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof State that
        && format.equals(that.format)
        && version == that.version
        && Arrays.equals(bytes, that.bytes);
  }

  @Override
  public int hashCode() {
    return Objects.hash(format, version, Arrays.hashCode(bytes));
  }
}
