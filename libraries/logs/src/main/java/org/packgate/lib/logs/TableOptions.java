package org.packgate.lib.logs;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.packgate.lib.text.Spelling;

/**
 * What a user says about a table, where the file leaves it open. Values are checked as they are
 * given.
 */
public final class TableOptions {
  public static final TableOptions NONE = new TableOptions(Map.of());

  static final String NO_COLUMN = "none";

  private final Map<String, String> said;

  private TableOptions(Map<String, String> said) {
    this.said = said;
  }

  /**
   * Takes {@code role=name}. The name may be a column's number, from 1, or {@code none}.
   *
   * @throws IllegalArgumentException with the cause, as do the other methods
   */
  public TableOptions withColumn(String pair) {
    return with("column " + role(pair), value(pair));
  }

  /** Takes {@code role=unit}. */
  public TableOptions withUnit(String pair) {
    Role role = role(pair);
    if (role.unit(value(pair)).isEmpty()) {
      throw new IllegalArgumentException(
          role.unitSymbols().isEmpty()
              ? role.word() + " has no unit"
              : "\""
                  + value(pair)
                  + "\" is no unit of "
                  + role.word()
                  + "; choose from "
                  + String.join(", ", role.unitSymbols()));
    }
    return with("unit " + role, value(pair));
  }

  public TableOptions withCurrentSign(String sign) {
    return with("sign", oneOf(sign, List.of("charge-positive", "discharge-positive")));
  }

  public TableOptions withDateOrder(String order) {
    return with("dates", oneOf(order, List.of("dmy", "mdy")));
  }

  public TableOptions withDecimalMark(String mark) {
    return with("mark", oneOf(mark, List.of("point", "comma")));
  }

  /** For a table that goes with the log: its columns have their own names and units. */
  public TableOptions forCompanion() {
    return said.containsKey("dates") ? NONE.withDateOrder(said.get("dates")) : NONE;
  }

  Optional<String> column(Role role) {
    return Optional.ofNullable(said.get("column " + role));
  }

  Optional<Unit> unit(Role role) {
    return Optional.ofNullable(said.get("unit " + role)).flatMap(role::unit);
  }

  Optional<Boolean> dischargePositive() {
    return Optional.ofNullable(said.get("sign")).map("discharge-positive"::equals);
  }

  Optional<Boolean> dayFirst() {
    return Optional.ofNullable(said.get("dates")).map("dmy"::equals);
  }

  Optional<Boolean> decimalComma() {
    return Optional.ofNullable(said.get("mark")).map("comma"::equals);
  }

  /** The same for equal options, and empty for none. */
  public String fingerprint() {
    return said.isEmpty() ? "" : new TreeMap<>(said).toString();
  }

  private TableOptions with(String key, String value) {
    Map<String, String> more = new HashMap<>(said);
    more.put(key, value);
    return new TableOptions(more);
  }

  private static Role role(String pair) {
    if (pair.indexOf('=') < 0 || value(pair).isEmpty()) {
      throw new IllegalArgumentException("\"" + pair + "\" is not of the form role=value");
    }
    List<String> words = Role.MAPPED.stream().map(Role::word).toList();
    return Role.MAPPED.get(words.indexOf(oneOf(pair.substring(0, pair.indexOf('=')), words)));
  }

  private static String value(String pair) {
    return pair.substring(pair.indexOf('=') + 1).strip();
  }

  private static String oneOf(String typed, List<String> known) {
    String word = typed.strip().toLowerCase(Locale.ROOT);
    if (!known.contains(word)) {
      throw new IllegalArgumentException(
          "\"" + typed.strip() + "\" is not known; " + Spelling.hint(word, known));
    }
    return word;
  }
}
