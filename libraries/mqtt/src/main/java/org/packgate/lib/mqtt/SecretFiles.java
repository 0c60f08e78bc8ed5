package org.packgate.lib.mqtt;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.packgate.lib.text.TextFiles;

/**
 * Reads the small files of a login. A message follows the file's name, and quotes nothing in it.
 */
final class SecretFiles {
  private static final int LIMIT_BYTES = 1 << 20;
  private static final int PASSWORD_LIMIT = 16_384;

  interface Reading<T> {
    T from(Path file) throws IOException;
  }

  private SecretFiles() {}

  static String text(Path file) throws IOException {
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      throw new IOException("is not a file that can be read");
    }
    if (Files.size(file) > LIMIT_BYTES) {
      throw new IOException("is over the limit of 1 MB");
    }
    return TextFiles.read(file, LIMIT_BYTES);
  }

  /** The file's one line, without the space around it. */
  static String password(Path file) throws IOException {
    String password = text(file).strip();
    if (password.isEmpty()) {
      throw new IOException("is empty");
    }
    if (password.lines().count() > 1) {
      throw new IOException("has several lines; it must hold only the password");
    }
    if (password.length() > PASSWORD_LIMIT) {
      throw new IOException("is over the limit of " + PASSWORD_LIMIT + " characters");
    }
    if (!Packets.isSendable(password)) {
      throw new IOException("holds a control character, or another that cannot be sent");
    }
    return password;
  }

  /** Puts the file's name before a failure's message. */
  static <T> T named(Path file, Reading<T> reading) throws LinkException {
    try {
      return reading.from(file);
    } catch (IOException e) {
      throw new LinkException(file + " " + e.getMessage(), e);
    }
  }
}
