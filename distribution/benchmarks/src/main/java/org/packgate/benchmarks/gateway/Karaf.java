package org.packgate.benchmarks.gateway;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** The baseline: Karaf minimal with one small bundle, no open port and no remote repository. */
final class Karaf {
  private final Path home;

  Karaf(Path archive, Path home) throws IOException, InterruptedException {
    this.home = Child.unpack(archive, home);
    // The minimal distribution has no JMX.
    set("org.apache.karaf.shell.cfg", "sshHost = 127.0.0.1");
    Files.writeString(
        home.resolve("etc/org.apache.karaf.features.cfg"),
        Files.readString(home.resolve("etc/org.apache.karaf.features.cfg"))
            .replaceFirst("(?m)^\\s*ssh/.*\\R", ""));
    set("custom.properties", "karaf.shutdown.port = -1");
    set(
        "org.ops4j.pax.url.mvn.cfg",
        "org.ops4j.pax.url.mvn.repositories = ${karaf.home.uri}system@id=local",
        "org.ops4j.pax.url.mvn.offline = true");
    Jars.bundle(home.resolve("deploy/marker.jar"), Marker.class, "org.osgi.framework");
  }

  /** Of two lines with one key, the later holds. */
  private void set(String file, String... lines) throws IOException {
    Files.writeString(
        home.resolve("etc").resolve(file),
        "\n" + String.join("\n", lines) + "\n",
        StandardOpenOption.APPEND);
  }

  /** With the gateway's collector and compiler, and a small heap. */
  Child start() throws IOException {
    Files.deleteIfExists(home.resolve(Marker.FILE));
    return new Child(
        home.resolve("log"),
        "env",
        "EXTRA_JAVA_OPTS=-XX:+UseSerialGC -Xmx32m -XX:TieredStopAtLevel=1",
        home.resolve("bin/karaf").toString(),
        "daemon");
  }

  boolean isUp() {
    return Files.exists(home.resolve(Marker.FILE));
  }
}
