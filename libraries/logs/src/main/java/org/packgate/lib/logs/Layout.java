package org.packgate.lib.logs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** An open table, and which of its columns has which role. It refuses where that is in doubt. */
final class Layout {
  private static final List<Set<String>> BDF_NAMES =
      List.of(
          Set.of("testtime/s", "test_time_second"),
          Set.of("voltage/v", "voltage_volt"),
          Set.of("current/a", "current_ampere"));

  private final Path file;
  private final HeaderRule rule;
  private final TableOptions options;
  private final TableReader table;
  private final List<String> names;
  private final boolean bdf;
  private final List<String> conclusions = new ArrayList<>();

  /** Builds a reader on a layout. */
  interface Use<T> {
    T of(Layout layout) throws IOException;
  }

  private Layout(Path file, HeaderRule rule, TableOptions options, TableReader table) {
    this.file = file;
    this.rule = rule;
    this.options = options;
    this.table = table;
    options.decimalComma().ifPresent(table::useDecimalComma);
    names = table.namesWithUnits();
    bdf =
        BDF_NAMES.stream()
            .allMatch(known -> names.stream().map(Layout::tight).anyMatch(known::contains));
  }

  /** The table is closed if its use fails. */
  static <T> T open(
      Path file, HeaderRule rule, TableOptions options, Consumer<String> warnings, Use<T> use)
      throws IOException {
    TableReader table = TableReader.open(file, rule, warnings);
    try {
      return use.of(new Layout(file, rule, options, table));
    } catch (IOException | RuntimeException e) {
      table.close();
      throw e;
    }
  }

  private static String tight(String name) {
    return name.toLowerCase(Locale.ROOT).replace(" ", "");
  }

  TableReader table() {
    return table;
  }

  TableOptions options() {
    return options;
  }

  /** A Battery Data Format log is taken at its word. */
  boolean isBdf() {
    return bdf;
  }

  Column required(Role role) throws IOException {
    Column column = optional(role);
    if (column == null) {
      throw refusal(RoleHeader.lacks(options, role, names));
    }
    return column;
  }

  @Nullable Column optional(Role role) throws IOException {
    List<Column> best = best(role);
    if (best.isEmpty()) {
      return null;
    }
    Column first = best.get(0);
    if (!bdf && head(first).isEmpty()) {
      return first;
    }
    for (Column other : best.subList(1, best.size())) {
      if (bdf || head(other).equals(head(first))) {
        table.warn(
            "column " + (other.index() + 1) + " repeats " + first.quoted() + "; the first is used");
      } else if (!isSameReading(first, other)) {
        throw refusal(
            first.quoted()
                + " (column "
                + (first.index() + 1)
                + ") and "
                + other.quoted()
                + " (column "
                + (other.index() + 1)
                + ") could each be the "
                + role.word()
                + "; choose with --column "
                + role.word()
                + "=NAME or its number");
      }
    }
    return first;
  }

  /** One quantity in two units, as in Time [s] and Time [h]. */
  private static boolean isSameReading(Column one, Column other) {
    return one.unit() != null
        && other.unit() != null
        && !one.unit().equals(other.unit())
        && stem(one).equals(stem(other));
  }

  private static String stem(Column column) {
    return Role.key(column.name().split("[(\\[/]|_(?=[^_]*$)", 2)[0]);
  }

  /** The user's choice, or the most plainly named columns, of those with readings if any has. */
  List<Column> best(Role role) throws IOException {
    String wanted = options.column(role).orElse(null);
    if (wanted != null) {
      return wanted.equalsIgnoreCase(TableOptions.NO_COLUMN)
          ? List.of()
          : List.of(named(role, wanted));
    }
    List<Column> all = all(role);
    List<Column> trusted =
        all.stream()
            .filter(
                column ->
                    bdf
                        ? BDF_NAMES.stream().anyMatch(known -> known.contains(tight(column.name())))
                        : !head(column).isEmpty())
            .toList();
    List<Column> candidates = trusted.isEmpty() ? all : trusted;
    int rank = candidates.stream().mapToInt(Column::rank).min().orElse(0);
    return candidates.stream().filter(column -> column.rank() == rank).toList();
  }

  private Column named(Role role, String wanted) throws IOException {
    int index =
        Math.max(RoleHeader.indexOf(wanted, table.header()), RoleHeader.indexOf(wanted, names));
    if (index < 0) {
      throw refusal(RoleHeader.lacks(options, role, names));
    }
    String name = names.get(index);
    return new Column(
        index,
        name,
        options
            .unit(role)
            .or(() -> role.match(name).map(Role.Match::unit))
            .or(() -> role.unitAtEndOf(name))
            .orElse(null),
        Column.NAMED);
  }

  /** Every column whose name suits the role, in the file's order. */
  List<Column> all(Role role) {
    Optional<Unit> given = options.unit(role == Role.PROBE ? Role.TEMPERATURE : role);
    List<Column> columns = new ArrayList<>();
    for (int index = 0; index < names.size(); index++) {
      Role.Match match = role.match(names.get(index)).orElse(null);
      if (match != null
          && (match.unit() != null
              || given.isPresent()
              || !hasStrangeUnit(role, names.get(index)))) {
        columns.add(new Column(index, names.get(index), given.orElse(match.unit()), match.rank()));
      }
    }
    return columns;
  }

  /** The loosest names of a voltage or current match any ending, such as (C-rate). */
  private static boolean hasStrangeUnit(Role role, String name) {
    return (role == Role.VOLTAGE || role == Role.CURRENT) && name.matches(".*[(\\[/].*\\p{L}.*");
  }

  /** The column's fields in the first rows, without empty ones. */
  List<String> head(Column column) {
    return table.head().stream()
        .filter(row -> column.index() < row.size())
        .map(row -> row.get(column.index()))
        .filter(text -> !text.isEmpty())
        .toList();
  }

  /** The middle one of the column's numbers in the first rows, as written; NaN if there is none. */
  double typical(Column column) {
    double[] values = headNumbers(column).sorted().toArray();
    return values.length == 0 ? Double.NaN : values[values.length / 2];
  }

  DoubleStream headNumbers(Column column) {
    return head(column).stream().mapToDouble(table::number).filter(Double::isFinite);
  }

  /** Shows the rows from the top to a viewer, while it returns true, by opening the file again. */
  void survey(long mostRows, Predicate<TableReader> viewer) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw refusal("only Battery Data Format can be read from a pipe; save the table as a file");
    }
    try (TableReader again = TableReader.open(file, rule, warning -> {})) {
      options.decimalComma().ifPresent(again::useDecimalComma);
      long rows = 0;
      while (rows < mostRows && again.next() && viewer.test(again)) {
        rows++;
      }
    }
  }

  IOException refusal(String cause) {
    return new IOException(file + ":" + table.headerLine() + ": " + cause);
  }

  void conclude(String conclusion) {
    conclusions.add(file + ": " + conclusion);
  }

  List<String> conclusions() {
    return List.copyOf(conclusions);
  }
}
