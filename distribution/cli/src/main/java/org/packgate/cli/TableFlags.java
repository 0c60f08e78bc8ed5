package org.packgate.cli;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.packgate.lib.logs.TableOptions;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags of every command that reads logs or histories, for what a file leaves open. */
public final class TableFlags {
  @Spec CommandSpec spec;

  private TableOptions options = TableOptions.NONE;
  private final Map<String, String> settings = new TreeMap<>();

  @Option(
      names = "--column",
      paramLabel = "ROLE=NAME",
      description =
          "Takes this column (its name, its number or none) as a log's time, voltage, current, temperature, ambient, state, soc or date, or a history's cycle, capacity, day or date.")
  void columns(List<String> pairs) {
    take("column", pairs, TableOptions::withColumn);
  }

  @Option(
      names = "--unit",
      paramLabel = "ROLE=UNIT",
      description = "A column's unit, such as current=mA, time=h or capacity=mAh.")
  void units(List<String> pairs) {
    take("unit", pairs, TableOptions::withUnit);
  }

  @Option(
      names = "--current-sign",
      paramLabel = "SIGN",
      description = "charge-positive, or discharge-positive to flip a log's current.")
  void currentSign(String sign) {
    take("current-sign", List.of(sign), TableOptions::withCurrentSign);
  }

  @Option(
      names = "--date-order",
      paramLabel = "ORDER",
      description = "dmy or mdy, where the dates do not show it.")
  void dateOrder(String order) {
    take("date-order", List.of(order), TableOptions::withDateOrder);
  }

  @Option(
      names = "--decimal-mark",
      paramLabel = "MARK",
      description = "point or comma, where the numbers do not show it.")
  void decimalMark(String mark) {
    take("decimal-mark", List.of(mark), TableOptions::withDecimalMark);
  }

  private void take(
      String flag, List<String> values, BiFunction<TableOptions, String, TableOptions> with) {
    try {
      values.forEach(value -> options = with.apply(options, value));
    } catch (IllegalArgumentException e) {
      throw Usage.wrong(spec, "--" + flag + ": " + e.getMessage());
    }
    settings.put(flag.replace('-', '.'), String.join("; ", values));
  }

  public TableOptions options() {
    return options;
  }

  /** The same, as lines of the replay source's configuration file. */
  public String asSettings() {
    return settings.entrySet().stream()
        .map(entry -> entry.getKey() + " = " + entry.getValue())
        .collect(Collectors.joining("\n"));
  }

  /** Tells the user how a file was read. */
  public static void note(String conclusion) {
    System.err.println("note: " + conclusion);
  }
}
