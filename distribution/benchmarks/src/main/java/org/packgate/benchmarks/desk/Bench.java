package org.packgate.benchmarks.desk;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.packgate.launcher.ControlClient;

/** An install tree, and a scratch folder to run it in. */
record Bench(Path tree, Path folder) {
  Bench in(String name) throws IOException {
    return new Bench(tree, Files.createDirectories(folder.resolve(name)));
  }

  void configure(String pid, String... lines) throws IOException {
    Files.write(in("config").folder.resolve("packgate." + pid + ".cfg"), List.of(lines));
  }

  /** The words are split at spaces; the files come last. */
  ProcessBuilder packgate(String words, List<Path> files) {
    List<String> command = new ArrayList<>(List.of(tree.resolve("bin/packgate").toString()));
    command.addAll(List.of(words.split(" ", -1)));
    files.forEach(file -> command.add(file.toAbsolutePath().toString()));
    return new ProcessBuilder(command);
  }

  Child start(ProcessBuilder builder) throws IOException {
    return new Child(
        builder.directory(folder.toFile()), Files.createTempFile(folder, "output", ".txt"));
  }

  Cost measure(ProcessBuilder builder) throws IOException, InterruptedException {
    try (Child child = start(builder)) {
      return child.finish(0);
    }
  }

  Child gateway() throws IOException {
    return start(packgate("run --config config --data data", List.of()));
  }

  /** A part of the running gateway's status; null if it has none, or does not answer yet. */
  @Nullable Object status(String... path) {
    try {
      Object part = JSON.std.mapFrom(new ControlClient(folder.resolve("data")).status());
      for (String key : path) {
        part = part instanceof Map<?, ?> map ? map.get(key) : null;
      }
      return part;
    } catch (IOException notUp) {
      return null;
    }
  }

  double figure(String... path) {
    return status(path) instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  boolean hasFinished() {
    return "finished".equals(status("source", "state"));
  }

  static void print(String format, @Nullable Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
