package org.packgate.lib.logs;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.packgate.api.sample.Sample;

/**
 * Reads a true or a vehicle's own state of charge from a table, in step with the log that it
 * belongs to.
 */
public final class SocColumn implements Closeable {
  private static final Pattern SOC = Pattern.compile(".*(soc(?!ket)|stateofcharge|ladezustand).*");
  private static final Pattern PLAIN_SOC =
      Pattern.compile("(bms)?(soc|stateofcharge)(percent|pct)?");

  /** An older reading says nothing of the present row. */
  private static final double FRESH_SECONDS = 30;

  /** A cell can give or take somewhat more than its rating. */
  private static final double LOWEST_FRACTION = -0.2;

  private static final double HIGHEST_FRACTION = 1.2;

  private final boolean percent;
  private final TableReader table;
  private final RowClock clock;
  private final int socColumn;
  private double heldSeconds = Double.NEGATIVE_INFINITY;
  private double held = Double.NaN;
  private double nextSeconds = Double.NaN;
  private double next = Double.NaN;

  private SocColumn(Layout layout, Header header, boolean percent) throws IOException {
    this.percent = percent;
    table = layout.table();
    clock = new RowClock(layout);
    socColumn = header.soc(table.header());
  }

  private static SocColumn open(
      Path file, Header header, boolean percent, Consumer<String> warnings) throws IOException {
    return Layout.open(
        file, header, header.options(), warnings, layout -> new SocColumn(layout, header, percent));
  }

  /**
   * Without a column's name, the one that is named like a state of charge is taken. It is in
   * percent if its name says so, or most of its values are too large for a fraction.
   */
  public static SocColumn open(
      Path file, @Nullable String column, TableOptions options, Consumer<String> warnings)
      throws IOException {
    Header header = new Header(column, options);
    long lead = 0;
    try (SocColumn survey = open(file, header, true, warning -> {})) {
      while (survey.readNext()) {
        lead += survey.next > HIGHEST_FRACTION / 100 ? 1 : survey.next > 0 ? -1 : 0;
      }
      return open(
          file,
          header,
          lead > 0
              || survey
                  .table
                  .namesWithUnits()
                  .get(survey.socColumn)
                  .matches("(?i).*(%|percent|pct).*"),
          warnings);
    }
  }

  /** The fraction at a sample of the log: by wall time if this table has dates. */
  public double at(Sample sample) throws IOException {
    return at(clock.isDated() ? sample.unixSeconds() : sample.timeSeconds());
  }

  /** The fraction last read at or before a time, or NaN. Ask in the log's order. */
  public double at(double seconds) throws IOException {
    // Where the table's clock steps back, it waits for the log's to do the same.
    while ((!Double.isNaN(nextSeconds) || readNext())
        && nextSeconds <= seconds
        && (nextSeconds >= heldSeconds || !isFresh(seconds))) {
      heldSeconds = nextSeconds;
      held = next;
      nextSeconds = Double.NaN;
    }
    return isFresh(seconds) ? held : Double.NaN;
  }

  private boolean isFresh(double seconds) {
    return seconds >= heldSeconds && seconds - heldSeconds <= FRESH_SECONDS;
  }

  private boolean readNext() throws IOException {
    while (table.next()) {
      nextSeconds = clock.isDated() ? clock.unixSeconds(table) : clock.seconds(table);
      next = table.number(socColumn) / (percent ? 100 : 1);
      if (Double.isNaN(nextSeconds)) {
        table.reportBadRow(clock.whyNoTime(table));
      } else if (next >= LOWEST_FRACTION && next <= HIGHEST_FRACTION) {
        return true;
      } else if (!table.isEmpty(socColumn)) {
        table.reportBadRow(
            Double.isNaN(next)
                ? table.whyNoNumber(socColumn)
                : table.number(socColumn) + " is not a state of charge");
      }
    }
    nextSeconds = Double.NaN;
    return false;
  }

  private static int find(List<String> names, Pattern pattern) {
    return IntStream.range(0, names.size())
        .filter(column -> pattern.matcher(key(names.get(column))).matches())
        .findFirst()
        .orElse(-1);
  }

  private static String key(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
  }

  @Override
  public void close() throws IOException {
    table.close();
  }

  private record Header(@Nullable String column, TableOptions options) implements HeaderRule {
    int soc(List<String> names) {
      if (column != null) {
        return find(names, Pattern.compile(key(column), Pattern.LITERAL));
      }
      int plain = find(names, PLAIN_SOC);
      return plain >= 0 ? plain : find(names, SOC);
    }

    @Override
    public int matches(List<String> names) {
      return new RoleHeader(options, List.of(Role.TIME)).matches(names) + (soc(names) >= 0 ? 1 : 0);
    }

    @Override
    public Optional<String> objection(List<String> names) {
      if (matches(names) == 2) {
        return Optional.empty();
      }
      return Optional.of(
          column == null
              ? "needs a column of time, such as \"Test Time / s\", and one with \"SOC\" in its name"
              : "the reference \"" + column + "\" is neither a file nor a column of this log");
    }
  }
}
