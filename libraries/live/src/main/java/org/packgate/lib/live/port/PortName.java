package org.packgate.lib.live.port;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** The key that names a serial port. */
public final class PortName {
  private PortName() {}

  /** For a settings check. A port that is missing is no error: it may be plugged in later. */
  public static Optional<String> problem(Path configFolder, String name) {
    if (name.matches("(?i)COM\\d+:?|tty\\w+")) {
      return Optional.of("is not a device's path, such as /dev/ttyUSB0");
    }
    Path device = configFolder.resolve(name);
    return Files.isRegularFile(device) || Files.isDirectory(device)
        ? Optional.of("is a file or folder, not a serial port")
        : Optional.empty();
  }
}
