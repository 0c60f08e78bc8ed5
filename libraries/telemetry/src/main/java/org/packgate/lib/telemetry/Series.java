package org.packgate.lib.telemetry;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.packgate.api.sample.Readings;

/** A list of readings in a record, by its VSS name. They are kept as whole steps. */
enum Series {
  CELL_VOLTS(100, "CellVoltage.CellVoltages", 3),
  CELL_CELSIUS(101, "Temperature.CellTemperature", 1);

  /** Stands for a reading that is missing, or too large for its 16 bits. */
  static final short MISSING = Short.MIN_VALUE;

  final int tag;
  final String key;
  final int decimals;

  Series(int tag, String key, int decimals) {
    this.tag = tag;
    this.key = key;
    this.decimals = decimals;
  }

  static @Nullable Series withTag(int tag) {
    return tag == CELL_VOLTS.tag ? CELL_VOLTS : tag == CELL_CELSIUS.tag ? CELL_CELSIUS : null;
  }

  short[] toSteps(Readings readings) {
    double scale = Math.pow(10, decimals);
    short[] steps = new short[readings.size()];
    for (int i = 0; i < steps.length; i++) {
      double rounded = Math.rint(readings.get(i) * scale);
      steps[i] = Math.abs(rounded) <= Short.MAX_VALUE ? (short) rounded : MISSING;
    }
    return steps;
  }

  /** As JSON shows them, with null for a missing one. */
  List<@Nullable BigDecimal> toNumbers(short[] steps) {
    List<@Nullable BigDecimal> numbers = new ArrayList<>(steps.length);
    for (short step : steps) {
      numbers.add(step == MISSING ? null : JsonFormat.plain(BigDecimal.valueOf(step, decimals)));
    }
    return numbers;
  }
}
