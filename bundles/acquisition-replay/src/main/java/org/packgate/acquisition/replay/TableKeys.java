package org.packgate.acquisition.replay;

import java.util.List;
import java.util.Map;
import org.packgate.lib.logs.TableOptions;

/** The commands' flags for reading a table, as keys of the configuration file. */
final class TableKeys {
  static final List<String> ALL =
      List.of("column", "unit", "current.sign", "date.order", "decimal.mark");

  private TableKeys() {}

  static TableOptions of(Map<String, String> values) {
    TableOptions options = TableOptions.NONE;
    for (String key : ALL) {
      options = with(options, key, values.getOrDefault(key, ""));
    }
    return options;
  }

  static TableOptions with(TableOptions before, String key, String value) {
    TableOptions options = before;
    for (String part : value.split(";", -1)) {
      if (!part.isBlank()) {
        options =
            switch (key) {
              case "column" -> options.withColumn(part);
              case "unit" -> options.withUnit(part);
              case "current.sign" -> options.withCurrentSign(part);
              case "date.order" -> options.withDateOrder(part);
              default -> options.withDecimalMark(part);
            };
      }
    }
    return options;
  }

  /** The reader's message, naming keys in place of flags. */
  static String reworded(String message) {
    String text = message;
    for (String key : ALL) {
      text = text.replace("--" + key.replace('.', '-') + " ", key + " = ");
    }
    return text;
  }
}
