package org.packgate.lib.profiles;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import org.packgate.api.pack.CellProfile;
import org.packgate.lib.text.Spelling;
import org.packgate.lib.text.TextFiles;

/** Finds a cell profile by a shipped name or a path. */
public final class Profiles {
  public static final List<String> SHIPPED =
      List.of("generic-nmc", "generic-nca", "generic-lfp", "nimh-27ah");

  private static final int LIMIT_BYTES = 1 << 20;

  private Profiles() {}

  public static boolean isShipped(String cell) {
    return SHIPPED.contains(cell.toLowerCase(Locale.ROOT));
  }

  /** A relative path starts at {@code folder}. A message names the file and the field. */
  public static CellProfile load(String cell, Path folder) throws IOException {
    return load(cell, (String path) -> folder.resolve(path));
  }

  /** The same, with a rule for where a path leads. */
  public static CellProfile load(String cell, Function<String, Path> paths) throws IOException {
    if (isShipped(cell)) {
      try (InputStream in =
          Profiles.class.getResourceAsStream(cell.toLowerCase(Locale.ROOT) + ".json")) {
        return ProfileReader.read(
            new String(Objects.requireNonNull(in, cell).readAllBytes(), UTF_8), cell);
      }
    }
    Path file;
    try {
      file = paths.apply(cell);
    } catch (InvalidPathException e) {
      throw new IOException("the cell profile's path is not valid here: " + e.getReason(), e);
    }
    if (!Files.exists(file)) {
      throw new IOException(
          file
              + ": no such file, and no shipped profile has that name; "
              + Spelling.hint(cell, SHIPPED));
    }
    return ProfileReader.read(TextFiles.read(file, LIMIT_BYTES), file.toString());
  }
}
