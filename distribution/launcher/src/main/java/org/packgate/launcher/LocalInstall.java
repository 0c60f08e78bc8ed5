package org.packgate.launcher;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Takes jars from the control socket to the engine. */
final class LocalInstall {
  private static final Logger LOG = System.getLogger("packgate.launcher");

  private final Engine engine;
  private final Path folder;

  LocalInstall(Engine engine, Path data) {
    this.engine = engine;
    folder = data.resolve("cache/install");
  }

  /** Returns a line for each bundle, once all of them run. */
  synchronized String answer(DataInputStream request) throws IOException {
    try {
      List<BundleJar> jars = new ArrayList<>();
      for (int left = bounded(request.readInt(), ControlSocket.MOST_JARS); left > 0; left--) {
        jars.add(receive(request, Files.createDirectories(folder).resolve(left + ".jar")));
      }
      try {
        engine.install(jars.stream().map(BundleJar::file).toList());
      } catch (IOException e) {
        throw new IOException(e.getMessage() + "; nothing was changed", e);
      }
      String report =
          engine.bundles().stream()
              .filter(
                  bundle -> jars.stream().anyMatch(jar -> jar.name().equals(bundle.get("name"))))
              .map(bundle -> String.join(" ", bundle.values()))
              .collect(Collectors.joining("\n"));
      report.lines().forEach(line -> LOG.log(Level.INFO, "installed " + line));
      return report;
    } finally {
      Scratch.delete(folder);
    }
  }

  private static BundleJar receive(DataInputStream request, Path file) throws IOException {
    String shownAs = request.readUTF();
    try (OutputStream out = Files.newOutputStream(file)) {
      for (int left = bounded(request.readInt(), ControlSocket.MOST_JAR_BYTES); left > 0; ) {
        byte[] piece = request.readNBytes(Math.min(left, 1 << 16));
        if (piece.length == 0) {
          throw new EOFException(shownAs + ": was cut short");
        }
        out.write(piece);
        left -= piece.length;
      }
    }
    return BundleJar.read(file, shownAs);
  }

  private static int bounded(int count, int limit) throws IOException {
    if (count < 0 || count > limit) {
      throw new IOException("the request has " + count + " where the limit is " + limit);
    }
    return count;
  }
}
