package org.packgate.lib.release.delta;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipException;

/**
 * The difference between two files, from which the second is made again byte for byte.
 *
 * <p>A small change in a zip entry changes all its compressed bytes. So entries that differ are
 * compared inflated, and deflated again by the receiver. Those that are the same are only copied.
 */
public final class Delta {
  private Delta() {}

  /** Works for any two files, and needs several times their inflated size in memory. */
  public static byte[] make(byte[] base, byte[] target) {
    return DeltaWriter.write(base, target);
  }

  /**
   * Makes the target in under 1 MB of memory, with a nameless scratch file beside {@code out}.
   *
   * @throws IOException if the delta is damaged, is for another base or would make more than {@code
   *     mostBytes}, or if this machine deflates in another way; {@code out} is then removed
   */
  public static void apply(Path base, Path delta, Path out, long mostBytes) throws IOException {
    try {
      DeltaReader.apply(base, delta, out, mostBytes);
    } catch (IOException e) {
      Files.deleteIfExists(out);
      if (e instanceof EOFException || e instanceof ZipException) {
        throw new IOException("the delta is damaged, or is for another base", e);
      }
      throw e;
    }
  }
}
