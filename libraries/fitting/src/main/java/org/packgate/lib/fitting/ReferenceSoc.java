package org.packgate.lib.fitting;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.packgate.lib.logs.HeaderRule;
import org.packgate.lib.logs.TableReader;

/** Reads a vehicle's own state of charge from a table, in step with the log that it belongs to. */
final class ReferenceSoc implements Closeable {
  private static final Pattern TIME =
      Pattern.compile("(test|elapsed)?time(s|sec|seconds?)?|seconds|ts?");
  private static final Pattern SOC = Pattern.compile(".*(soc(?!ket)|stateofcharge).*");
  private static final Pattern PLAIN_SOC =
      Pattern.compile("(bms)?(soc|stateofcharge)(percent|pct)?");

  /** An older reading says nothing of the present row. */
  private static final double FRESH_SECONDS = 30;

  private final TableReader table;
  private final int timeColumn;
  private final int socColumn;
  private double heldSeconds = Double.NEGATIVE_INFINITY;
  private double held = Double.NaN;
  private double nextSeconds = Double.NaN;
  private double next = Double.NaN;

  /** Without a column's name, the one that is named like a state of charge is taken. */
  ReferenceSoc(Path file, @Nullable String column, Consumer<String> warnings) throws IOException {
    Header header = new Header(column);
    table = TableReader.open(file, header, warnings);
    timeColumn = find(table.header(), TIME);
    socColumn = header.soc(table.header());
  }

  /** The reading as the file has it, or NaN. */
  double at(double seconds) throws IOException {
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
      nextSeconds = table.number(timeColumn);
      next = table.number(socColumn);
      if (Double.isNaN(nextSeconds)) {
        table.reportBadRow(table.whyNoNumber(timeColumn));
      } else if (next >= 0 && next <= 100) {
        return true;
      } else if (!table.isEmpty(socColumn)) {
        table.reportBadRow(
            Double.isNaN(next) ? table.whyNoNumber(socColumn) : next + " is not a state of charge");
      }
    }
    nextSeconds = Double.NaN;
    return false;
  }

  /** Turns percentages, told by their size, into fractions. */
  static double[] fractions(double[] readings) {
    boolean percent =
        Arrays.stream(readings).filter(reading -> reading > 1.5).count()
            > Arrays.stream(readings).filter(reading -> reading > 0 && reading <= 1.5).count();
    return Arrays.stream(readings)
        .map(reading -> percent ? reading / 100 : reading <= 1.5 ? reading : Double.NaN)
        .toArray();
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

  private record Header(@Nullable String column) implements HeaderRule {
    int soc(List<String> names) {
      if (column != null) {
        return find(names, Pattern.compile(key(column), Pattern.LITERAL));
      }
      int plain = find(names, PLAIN_SOC);
      return plain >= 0 ? plain : find(names, SOC);
    }

    @Override
    public int matches(List<String> names) {
      return (find(names, TIME) >= 0 ? 1 : 0) + (soc(names) >= 0 ? 1 : 0);
    }

    @Override
    public Optional<String> objection(List<String> names) {
      if (matches(names) == 2) {
        return Optional.empty();
      }
      return Optional.of(
          column == null
              ? "a reference needs a column of seconds, such as \"Test Time / s\", and one with \"SOC\" in its name"
              : "the reference \"" + column + "\" is neither a file nor a column of this log");
    }
  }
}
