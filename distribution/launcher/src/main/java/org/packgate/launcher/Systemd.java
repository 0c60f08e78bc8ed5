package org.packgate.launcher;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** What systemd tells a service through its environment, and the way to answer. */
final class Systemd {
  private static final long NOTIFY_SECONDS = 20;

  private Systemd() {}

  static boolean listens() {
    return System.getenv("NOTIFY_SOCKET") != null;
  }

  /** How long systemd waits for a sign of life from this process, if it does. */
  static Optional<Duration> watchdogLimit() {
    String micros = System.getenv("WATCHDOG_USEC");
    String watched = System.getenv("WATCHDOG_PID");
    return micros != null
            && micros.matches("[1-9]\\d{0,14}")
            && (watched == null || watched.equals(String.valueOf(ProcessHandle.current().pid())))
        ? Optional.of(Duration.ofNanos(1000 * Long.parseLong(micros)))
        : Optional.empty();
  }

  /**
   * Java 17 has no Unix datagram socket, so a child sends the message. Since systemd 246 the child
   * stays until it has been heard, so systemd can always tell whose it is.
   */
  static void tell(String... assignments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of("systemd-notify"));
    command.addAll(List.of(assignments));
    Process child = new ProcessBuilder(command).inheritIO().start();
    try {
      if (!child.waitFor(NOTIFY_SECONDS, TimeUnit.SECONDS) || child.exitValue() != 0) {
        throw new IOException("systemd-notify failed");
      }
    } finally {
      child.destroyForcibly();
    }
  }

  /** A desktop's terminal inherits the variable too, but its standard error is another file. */
  static boolean takesStandardError() {
    String stream = System.getenv("JOURNAL_STREAM");
    if (stream == null) {
      return false;
    }
    try {
      Map<String, Object> file = Files.readAttributes(Path.of("/proc/self/fd/2"), "unix:dev,ino");
      return stream.equals(file.get("dev") + ":" + file.get("ino"));
    } catch (IOException | UnsupportedOperationException e) {
      return false;
    }
  }
}
