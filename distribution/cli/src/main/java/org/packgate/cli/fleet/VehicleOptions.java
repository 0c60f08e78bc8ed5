package org.packgate.cli.fleet;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.packgate.cli.Usage;
import org.packgate.lib.telemetry.Topics;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** Which vehicles a command listens to. */
final class VehicleOptions {
  static final int MOST_CHARACTERS = 64;
  private static final Pattern LEVEL =
      Pattern.compile("[^/+#\\p{C}\\uFDD0-\\x{10FFFF}]{1," + MOST_CHARACTERS + "}");

  @Option(
      names = "--id",
      paramLabel = "ID",
      description = "Only this vehicle; may be repeated. Default: all.")
  Set<String> ids = new LinkedHashSet<>();

  /** Refuses a name that could not stand between two slashes of a topic. */
  static String level(CommandSpec spec, String option, String name) {
    if (!isLevel(name)) {
      throw Usage.wrong(spec, option + " must be 1 to 64 printable characters without /, + or #");
    }
    return name;
  }

  static boolean isLevel(String name) {
    return LEVEL.matcher(name).matches();
  }

  List<String> filters(CommandSpec spec, Set<Kind> kinds) {
    Stream<String> levels =
        ids.isEmpty() ? Stream.of(Topics.ANY) : ids.stream().map(id -> level(spec, "--id", id));
    return levels.flatMap(id -> kinds.stream().map(kind -> Topics.of(id, kind.topic))).toList();
  }

  boolean includes(String id) {
    return ids.isEmpty() || ids.contains(id);
  }
}
