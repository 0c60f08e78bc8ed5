package org.packgate.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.packgate.lib.durable.SealedFile;
import org.packgate.lib.text.Spelling;
import org.packgate.lib.text.TextFiles;

/** The features that {@code packgate.features.cfg} picks. */
public final class FeatureChoice {
  static final String FILE = "packgate.features.cfg";
  private static final String ALWAYS = "base";
  static final List<String> DEFAULT = List.of("standard");
  private static final int LIMIT_BYTES = 64 * 1024;

  private FeatureChoice() {}

  /** The standard features if there is no file. A message names the file and the line. */
  public static List<String> read(Path configFolder, Set<String> known) throws IOException {
    Path file = configFolder.resolve(FILE);
    return Files.exists(file) ? parse(file, file.toString(), known) : DEFAULT;
  }

  static List<String> parse(Path file, String shownAs, Set<String> known) throws IOException {
    Set<String> chosen = new LinkedHashSet<>();
    int number = 0;
    for (String line : TextFiles.read(file, LIMIT_BYTES).lines().toList()) {
      String where = shownAs + ":" + ++number + ": ";
      List<String> words =
          Pattern.compile("[=,;\"'\\h]+")
              .splitAsStream(line.replaceFirst("#.*", "").toLowerCase(Locale.ROOT))
              .filter(word -> !word.isEmpty())
              .toList();
      if (words.isEmpty()) {
        continue;
      }
      if (!words.get(0).equals("features") || !line.contains("=")) {
        throw new IOException(where + "expected a line such as: features = estimation, mqtt");
      }
      for (String feature : words.subList(1, words.size())) {
        if (!known.contains(feature)) {
          throw new IOException(
              where + "there is no feature \"" + feature + "\"; " + Spelling.hint(feature, known));
        }
        chosen.add(feature);
      }
    }
    if (chosen.isEmpty()) {
      throw new IOException(
          shownAs + ":1: names no feature; remove the file to get the standard ones");
    }
    chosen.add(ALWAYS);
    return List.copyOf(chosen);
  }

  /** As {@link #read}, but a bad file leaves the last good choice in force. */
  static List<String> readOrLastGood(
      Path configFolder, Path dataFolder, Set<String> known, Consumer<String> warnings) {
    SealedFile kept = new SealedFile(dataFolder.resolve("state/features"), "PGFT", 1);
    List<String> lastGood =
        kept.read(warnings)
            .map(content -> List.of(new String(content.bytes(), UTF_8).split(",")))
            .filter(known::containsAll)
            .orElse(DEFAULT);
    List<String> chosen;
    try {
      chosen = read(configFolder, known);
    } catch (IOException e) {
      warnings.accept(e.getMessage() + " (running with " + String.join(", ", lastGood) + ")");
      return lastGood;
    }
    try {
      if (!chosen.equals(lastGood)) {
        kept.write(String.join(",", chosen).getBytes(UTF_8));
      }
    } catch (IOException e) {
      warnings.accept("cannot keep the choice of features: " + e.getMessage());
    }
    return chosen;
  }
}
