package org.packgate.lib.logs;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A table's state of charge by time, read in step with a log. It is in percent if its name says so
 * or it goes above what a fraction can be.
 */
public final class SocColumn implements Closeable {
  private static final Pattern SOC_NAME =
      Pattern.compile("(?i)(?<![a-z])soc(?![a-z])|state.?of.?charge");
  private static final double HIGHEST_FRACTION = 1.5;

  /** Rows further apart than this say nothing of the time between them. */
  private static final double LONGEST_BRIDGE_SECONDS = 600;

  private final TableReader table;
  private final int timeColumn;
  private final int socColumn;
  private final double scale;
  private double beforeSeconds = Double.NaN;
  private double beforeSoc;
  private double afterSeconds = Double.NEGATIVE_INFINITY;
  private double afterSoc;

  private SocColumn(Path file, Header header, double scale, Consumer<String> warnings)
      throws IOException {
    this.scale = scale;
    table = TableReader.open(file, header, warnings);
    timeColumn = Header.time(table.header());
    socColumn = header.soc(table.header());
  }

  /** Takes the column named {@code soc}, or else the first with SOC in its name. */
  public static SocColumn open(Path file, Consumer<String> warnings) throws IOException {
    return open(file, new Header(null), warnings);
  }

  public static SocColumn open(Path file, String column, Consumer<String> warnings)
      throws IOException {
    return open(file, new Header(column), warnings);
  }

  private static SocColumn open(Path file, Header header, Consumer<String> warnings)
      throws IOException {
    boolean percent;
    try (SocColumn survey = new SocColumn(file, header, 1, warning -> {})) {
      percent = survey.table.header().get(survey.socColumn).matches("(?i).*(%|percent|pct).*");
      while (!percent && survey.advance()) {
        percent = survey.afterSoc > HIGHEST_FRACTION;
      }
    }
    return new SocColumn(file, header, percent ? 0.01 : 1, warnings);
  }

  /** The fraction at a time, or NaN if the table does not cover it. Ask in order of time. */
  public double at(double seconds) throws IOException {
    boolean more = true;
    while (more && afterSeconds < seconds) {
      more = advance();
    }
    if (seconds == afterSeconds) {
      return afterSoc;
    }
    double span = afterSeconds - beforeSeconds;
    boolean between =
        seconds >= beforeSeconds && seconds < afterSeconds && span <= LONGEST_BRIDGE_SECONDS;
    return between
        ? beforeSoc + (afterSoc - beforeSoc) * (seconds - beforeSeconds) / span
        : Double.NaN;
  }

  @Override
  public void close() throws IOException {
    table.close();
  }

  private boolean advance() throws IOException {
    while (table.next()) {
      double seconds = table.number(timeColumn);
      double soc = table.number(socColumn);
      if (!Double.isNaN(seconds + soc)) {
        beforeSeconds = afterSeconds;
        beforeSoc = afterSoc;
        afterSeconds = seconds;
        afterSoc = scale * soc;
        return true;
      }
      if (!table.isEmpty(socColumn)) {
        table.reportBadRow(table.whyNoNumber(Double.isNaN(soc) ? socColumn : timeColumn));
      }
    }
    return false;
  }

  private record Header(@Nullable String column) implements HeaderRule {
    static int time(List<String> names) {
      return first(
          names,
          name ->
              Quantity.named(name).equals(Optional.of(Quantity.TIME))
                  || name.matches("(?i)time[ _/(\\[]*s?[)\\]]?"));
    }

    int soc(List<String> names) {
      int exact = first(names, name -> name.equalsIgnoreCase(column == null ? "soc" : column));
      return exact >= 0 || column != null ? exact : first(names, SOC_NAME.asPredicate());
    }

    @Override
    public int matches(List<String> names) {
      return (time(names) < 0 ? 0 : 1) + (soc(names) < 0 ? 0 : 1);
    }

    @Override
    public Optional<String> objection(List<String> names) {
      return matches(names) == 2
          ? Optional.empty()
          : Optional.of(
              "needs the columns \""
                  + Quantity.TIME.label()
                  + "\" and \""
                  + Objects.requireNonNullElse(column, "soc")
                  + "\"");
    }

    private static int first(List<String> names, Predicate<String> wanted) {
      return IntStream.range(0, names.size())
          .filter(i -> wanted.test(names.get(i)))
          .findFirst()
          .orElse(-1);
    }
  }
}
