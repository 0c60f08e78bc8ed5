package org.packgate.lib.modem;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;

/** The programs that can lend a pseudo-terminal, which Java 17 cannot open by itself. */
public enum Terminal {
  SOCAT,
  /** From util-linux, which nearly every Linux system has. */
  SCRIPT;

  /** The first that is installed. */
  public static Terminal find() throws IOException {
    return Stream.of(values())
        .filter(Terminal::isInstalled)
        .findFirst()
        .orElseThrow(
            () ->
                new IOException(
                    "the emulated modem needs a pseudo-terminal; install socat, or util-linux's script"));
  }

  public boolean isInstalled() {
    return (this == SOCAT || System.getProperty("os.name", "").equals("Linux"))
        && Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
            .anyMatch(
                folder -> Files.isExecutable(Path.of(folder, name().toLowerCase(Locale.ROOT))));
  }

  /** Starts a process whose standard streams are the far end of a terminal that the link names. */
  Process open(Path link) throws IOException {
    String name = link.getFileName().toString();
    if (!name.matches("\\w[\\w.-]*")) {
      throw new IOException(
          link + ": a port's name may have only letters, digits, dots and dashes");
    }
    // Both end with this process: socat at the end of its input, and tail by watching for it.
    ProcessBuilder builder =
        this == SOCAT
            ? new ProcessBuilder("socat", "PTY,rawer,link=" + name, "STDIO")
            : new ProcessBuilder(
                "script",
                "-qfc",
                "stty raw -echo && ln -s \"$(tty)\" "
                    + name
                    + " && exec tail -f /dev/null --pid="
                    + ProcessHandle.current().pid(),
                "/dev/null");
    builder.environment().put("SHELL", "/bin/sh");
    return builder
        .directory(link.toAbsolutePath().resolveSibling(".").toFile())
        .redirectError(ProcessBuilder.Redirect.DISCARD)
        .start();
  }
}
