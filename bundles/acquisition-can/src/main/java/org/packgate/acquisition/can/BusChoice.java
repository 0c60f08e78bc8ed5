package org.packgate.acquisition.can;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.packgate.lib.can.Frame;

/**
 * Picks the pack's bus in a recording. The same identifier can mean something else on another, so
 * unless the user names it, it is the first to carry a valid voltage.
 */
final class BusChoice {
  private static final int MOST_BUSES = 16;

  private final List<Tap> proof;
  private final Set<Integer> ids;
  private final Set<String> chosen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
  private final Set<String> seen = new TreeSet<>();
  private final Consumer<String> warnings;
  private boolean told;

  BusChoice(String named, Mapping mapping, Consumer<String> warnings) {
    this.warnings = warnings;
    proof = mapping.first().taps();
    ids = mapping.tapsById().keySet();
    chosen.addAll(SignalKeys.items(named));
    told = !chosen.isEmpty();
  }

  boolean admits(Frame frame) {
    if (seen.size() < MOST_BUSES) {
      seen.add(frame.bus());
    }
    if (chosen.isEmpty()
        && proof.stream()
            .anyMatch(
                tap ->
                    tap.entry().message().id() == frame.id() && !Double.isNaN(tap.read(frame)))) {
      chosen.add(frame.bus());
    }
    boolean admitted = chosen.contains(frame.bus());
    if (!admitted && !told && !chosen.isEmpty() && ids.contains(frame.id())) {
      told = true;
      warnings.accept(
          "bus "
              + frame.bus()
              + " has the pack's identifiers too; bus "
              + String.join("", chosen)
              + " is read, unless the key bus names another");
    }
    return admitted;
  }

  String seen() {
    return String.join(", ", seen);
  }
}
