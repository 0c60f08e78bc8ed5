package org.packgate.cli.demo;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import org.jspecify.annotations.Nullable;
import org.packgate.cli.release.Outcome;
import org.packgate.cli.release.Rollout;

/** Sends a signed release of the estimator, as {@code fleet update} does. */
final class Swap implements Act {
  private static final String ESTIMATOR = "org.packgate.estimation.fused";
  private final Depot depot;
  private final Path scratch;
  private final Screen screen;
  private @Nullable Rollout rollout;
  private String before = "";

  Swap(Depot depot, Path scratch, Screen screen) {
    this.depot = depot;
    this.scratch = scratch;
    this.screen = screen;
  }

  @Override
  public boolean step(Look look) throws IOException, InterruptedException {
    if (rollout == null) {
      before = running(look);
      rollout = depot.send(nextVersion());
      screen.chapter(
          "A release goes out, signed with a key made for this run: the estimator, repacked as a new version.");
    }
    if (!rollout.step(look.seconds())) {
      return false;
    }
    Outcome outcome = rollout.finish(look.seconds()).get(0);
    if (outcome.result() == Outcome.Result.COMMITTED) {
      screen.chapter(
          "The update is committed: estimator %s is now %s, with %.0f samples dropped. The charge is %s.",
          before, running(look), look.number("dropped"), look.againstTruth("soc"));
    } else {
      screen.chapter("The update did not go through: %s.", outcome.words());
    }
    return true;
  }

  @Override
  public boolean isUnderWay() {
    return rollout != null;
  }

  private static String running(Look look) {
    if (look.field("bundles") instanceof List<?> bundles) {
      for (Object each : bundles) {
        if (each instanceof Map<?, ?> bundle && ESTIMATOR.equals(bundle.get("name"))) {
          return String.format("%s (%.8s)", bundle.get("version"), bundle.get("sha256"));
        }
      }
    }
    return "unknown";
  }

  /** The shipped jar with another version, and so another hash. */
  private Path nextVersion() throws IOException {
    Path jar = scratch.resolve("estimator.jar");
    try (DirectoryStream<Path> shipped =
        Files.newDirectoryStream(Depot.shippedBundles(), "*estimation?fused*.jar")) {
      for (Path file : shipped) {
        Files.write(jar, Files.readAllBytes(file));
      }
    }
    try (FileSystem zip = FileSystems.newFileSystem(jar)) {
      Path file = zip.getPath(JarFile.MANIFEST_NAME);
      Manifest manifest = new Manifest(new ByteArrayInputStream(Files.readAllBytes(file)));
      Attributes headers = manifest.getMainAttributes();
      headers.putValue(
          "Bundle-Version",
          headers.getValue("Bundle-Version").replaceFirst("^(\\d+\\.\\d+\\.\\d+).*", "$1.demo"));
      try (OutputStream out = Files.newOutputStream(file)) {
        manifest.write(out);
      }
    }
    return jar;
  }
}
