package org.packgate.lib.live;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.packgate.api.source.Reading;
import org.packgate.lib.text.Spelling;

/** The key {@code provides}, which every live source has. */
public final class Provides {
  public static final String ALL = "voltage, current, temperature, soc, cells";

  public static final String DESCRIPTION = "What is taken from this source: any of " + ALL + ".";

  public static final String PRIORITY_DESCRIPTION =
      "Where several sources have a reading, the highest priority wins.";

  private Provides() {}

  /** Throws {@link IllegalArgumentException} with what {@link #problem} says. */
  public static Set<Reading> parse(String text) {
    Set<Reading> readings = EnumSet.noneOf(Reading.class);
    List<String> known = List.of(ALL.split(", ", -1));
    for (String word : text.strip().toLowerCase(Locale.ROOT).split("[,;\\s]+", -1)) {
      if (!known.contains(word)) {
        throw new IllegalArgumentException("has \"" + word + "\"; " + Spelling.hint(word, known));
      }
      readings.add(Reading.valueOf(word.toUpperCase(Locale.ROOT)));
    }
    return readings;
  }

  /** For a settings check. */
  public static Optional<String> problem(String text) {
    try {
      parse(text);
      return Optional.empty();
    } catch (IllegalArgumentException e) {
      return Optional.ofNullable(e.getMessage());
    }
  }
}
