package org.packgate.lib.logs;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.packgate.api.sample.Readings;

/**
 * The columns that a sample's readings come from, with their units checked against their values.
 */
record LogColumns(
    Column voltage,
    Column current,
    @Nullable Column surface,
    @Nullable Column ambient,
    @Nullable Column soc,
    List<Column> probes,
    List<Column> cells) {
  private static final double MOST_PACK_VOLTS = 1500;
  private static final double MOST_CELL_VOLTS = 100;
  private static final double MOST_CELSIUS = 150;

  static LogColumns of(Layout layout) throws IOException {
    Column voltage = layout.required(Role.VOLTAGE);
    checkVoltage(layout, voltage);
    boolean named = layout.options().column(Role.TEMPERATURE).isPresent();
    LogColumns columns =
        new LogColumns(
            voltage,
            layout.required(Role.CURRENT),
            layout.optional(Role.TEMPERATURE),
            layout.optional(Role.AMBIENT),
            soc(layout),
            named ? List.of() : numbered(layout, Role.PROBE),
            numbered(layout, Role.CELL).stream()
                .map(
                    cell ->
                        cell.unit() == null && layout.typical(cell) > MOST_CELL_VOLTS
                            ? cell.in(Unit.MILLIVOLT)
                            : cell)
                .toList());
    for (Column column : columns.temperatures()) {
      if (column.unit() == null && layout.typical(column) > MOST_CELSIUS) {
        throw layout.refusal(
            column.quoted()
                + " has no unit and is too high for degC; give it with --unit "
                + (column.equals(columns.ambient) ? "ambient" : "temperature")
                + "=K, or leave it out with --column "
                + (column.equals(columns.ambient) ? "ambient" : "temperature")
                + "=none");
      }
    }
    return columns;
  }

  private static void checkVoltage(Layout layout, Column voltage) throws IOException {
    double typical = layout.typical(voltage);
    if (voltage.unit() == null && typical > MOST_PACK_VOLTS) {
      throw layout.refusal(
          voltage.quoted()
              + " has no unit and is too high for volts; give it with --unit voltage=mV");
    }
    if (Unit.MILLIVOLT.equals(voltage.unit())
        && layout.options().decimalComma().isEmpty()
        && typical < MOST_CELL_VOLTS
        && layout.head(voltage).stream().allMatch(text -> text.matches("[1-9]\\d?[.,]\\d{3}"))) {
      throw layout.refusal(
          "the mark in "
              + voltage.quoted()
              + " could be a decimal mark or group thousands; say which is the decimal one with --decimal-mark point or --decimal-mark comma");
    }
  }

  /** Only a column that is plainly the BMS's: a bare "SOC" may be a laboratory's truth. */
  private static @Nullable Column soc(Layout layout) throws IOException {
    Column soc =
        layout.best(Role.SOC).stream()
            .filter(column -> column.rank() <= 0)
            .findFirst()
            .orElse(null);
    if (soc == null || soc.unit() != null) {
      return soc;
    }
    boolean[] percent = {layout.headNumbers(soc).anyMatch(value -> value > 1.2)};
    if (!percent[0] && !layout.isBdf()) {
      layout.survey(
          100_000,
          row -> {
            percent[0] = row.number(soc.index()) > 1.2;
            return !percent[0];
          });
    }
    return percent[0] ? soc.in(Unit.PERCENT) : soc;
  }

  private static List<Column> numbered(Layout layout, Role role) throws IOException {
    List<Column> columns = layout.all(role);
    if (columns.size() > Readings.LIMIT) {
      throw layout.refusal(
          "is over the limit of " + Readings.LIMIT + " " + role.word() + " columns");
    }
    return columns.stream()
        .sorted(
            Comparator.comparingDouble(
                column -> Double.parseDouble("0" + column.name().replaceAll("\\D", ""))))
        .toList();
  }

  List<Column> temperatures() {
    return Stream.concat(Stream.of(surface, ambient).filter(Objects::nonNull), probes.stream())
        .toList();
  }

  /** Says which column was taken for what. */
  String describe() {
    return describe("voltage", voltage, "V")
        + describe("current", current, "A")
        + describe("temperature", surface, "degC")
        + describe("ambient", ambient, "degC")
        + describe("BMS SOC", soc, "a fraction")
        + (probes.isEmpty() ? "" : ", temperature probes: " + probes.size())
        + (cells.isEmpty() ? "" : ", cell voltages: " + cells.size());
  }

  private static String describe(String role, @Nullable Column column, String base) {
    return column == null
        ? ""
        : ", "
            + role
            + " "
            + column.quoted()
            + " ("
            + (column.unit() == null ? "no unit, taken as " + base : column.unit().symbol())
            + ")";
  }
}
