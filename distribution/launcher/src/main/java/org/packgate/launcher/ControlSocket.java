package org.packgate.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The socket file through which {@code status} and {@code install} reach a gateway.
 *
 * <p>A request is a command as {@link DataOutput#writeUTF} writes it; {@code install} adds a count
 * and, for each jar, its name, length and bytes. The reply is a byte that is 1 for success, then
 * text to the end of the stream.
 */
final class ControlSocket {
  static final int MOST_JARS = 64;
  static final int MOST_JAR_BYTES = 64 << 20;

  /** The kernel takes about a hundred bytes of path. */
  private static final int LONGEST_PATH_BYTES = 100;

  interface Use {
    void at(UnixDomainSocketAddress address) throws IOException;
  }

  private ControlSocket() {}

  static Path file(Path dataFolder) {
    return dataFolder.toAbsolutePath().resolve("run/control.sock");
  }

  /** Binds or connects; to a deep folder, through a link that lasts for just that. */
  static void reach(Path dataFolder, Use use) throws IOException {
    Path file = file(dataFolder);
    if (file.toString().getBytes(UTF_8).length <= LONGEST_PATH_BYTES) {
      use.at(UnixDomainSocketAddress.of(file));
      return;
    }
    Path near = Files.createTempDirectory("packgate");
    try {
      use.at(
          UnixDomainSocketAddress.of(
              file(Files.createSymbolicLink(near.resolve("d"), dataFolder.toAbsolutePath()))));
    } finally {
      Scratch.delete(near);
    }
  }
}
