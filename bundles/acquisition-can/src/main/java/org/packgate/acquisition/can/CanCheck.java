package org.packgate.acquisition.can;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.packgate.api.settings.ChecksSettings;
import org.packgate.api.settings.SettingsCheck;
import org.packgate.lib.can.CanLog;
import org.packgate.lib.live.Provides;
import org.packgate.lib.live.port.PortName;
import org.packgate.lib.text.Spelling;

/** Checks the way in, the preset, the DBC file and the signals. A missing adapter is no error. */
@ChecksSettings(pid = CanSource.PID)
public final class CanCheck implements SettingsCheck {
  private static final int MOST_SIBLINGS = 1000;

  @Override
  public Map<String, String> problems(Proposal proposal) {
    Map<String, String> problems = new TreeMap<>();
    Provides.problem(proposal.get("provides"))
        .ifPresent(problem -> problems.put("provides", problem));
    if (SlcanBus.BITRATES.stream()
        .noneMatch(rate -> rate.toString().equals(proposal.get("bitrate")))) {
      problems.put("bitrate", "is not one of " + SlcanBus.BITRATES);
    }
    Mapping mapping = null;
    try {
      mapping = Mapping.from(proposal.values(), proposal::configured, warning -> {});
    } catch (WrongKeyException e) {
      problems.put(e.key, String.valueOf(e.getMessage()));
    }
    try {
      checkWayIn(proposal, mapping);
    } catch (WrongKeyException e) {
      problems.put(e.key, String.valueOf(e.getMessage()));
    }
    return problems;
  }

  private static void checkWayIn(Proposal proposal, @Nullable Mapping mapping) {
    List<String> given =
        Stream.of("interface", "port", "file").filter(key -> !proposal.get(key).isEmpty()).toList();
    if (given.isEmpty()) {
      throw new WrongKeyException("interface", "is missing; give one of interface, port and file");
    }
    String key = given.get(0);
    String value = proposal.get(key);
    if (given.size() > 1) {
      throw new WrongKeyException(given.get(1), "cannot be used with " + key + "; keep one");
    }
    if (key.equals("file")) {
      checkLog(existing(proposal::configured, key, value), mapping);
    } else if (!proposal.get("bus").isEmpty()) {
      throw new WrongKeyException("bus", "is for a recording; " + key + " has only one bus");
    } else if (key.equals("port")) {
      PortName.problem(proposal.configFolder(), value)
          .ifPresent(
              problem -> {
                throw new WrongKeyException(key, problem);
              });
    } else if (!value.matches("[^/:\\s]{1,15}")) {
      throw new WrongKeyException(
          key, "is not an interface's name, such as can0; a serial adapter goes under port");
    }
  }

  private static void checkLog(Path file, @Nullable Mapping mapping) {
    try (CanLog log = new CanLog(file, badLine -> {})) {
      if (!log.hasClock() && mapping != null && Double.isNaN(mapping.metronome().periodSeconds())) {
        throw new WrongKeyException(
            "file", "has no times; set current.period to the seconds between the current's frames");
      }
    } catch (IOException e) {
      throw new WrongKeyException("file", "is not a readable log: " + e.getMessage());
    }
  }

  /** The file that a key names. If there is none, the error has the nearest name in its folder. */
  static Path existing(Function<String, Path> paths, String key, String name) {
    Path file;
    try {
      file = paths.apply(name).toAbsolutePath();
    } catch (InvalidPathException e) {
      throw new WrongKeyException(key, "is not a path");
    }
    if (!Files.isRegularFile(file)) {
      throw new WrongKeyException(
          key,
          Files.exists(file)
              ? "is not a file"
              : "does not exist (looked for "
                  + file
                  + ")"
                  + Spelling.closest(String.valueOf(file.getFileName()), siblings(file))
                      .map(near -> "; did you mean \"" + near + "\"?")
                      .orElse(""));
    }
    return file;
  }

  private static List<String> siblings(Path file) {
    try (Stream<Path> files = Files.list(file.resolveSibling("."))) {
      return files.limit(MOST_SIBLINGS).map(each -> String.valueOf(each.getFileName())).toList();
    } catch (IOException noFolder) {
      return List.of();
    }
  }
}
