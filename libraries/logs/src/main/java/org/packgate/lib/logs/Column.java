package org.packgate.lib.logs;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A column that was taken for a role. Without a unit, its numbers are in the role's base unit. */
record Column(int index, String name, @Nullable Unit unit, int rank) {
  /** The rank of one that the user named. */
  static final int NAMED = -1;

  private static final Pattern WITH_UNIT = Pattern.compile("(.{0,30}\\d)(\\D{1,12})");

  double read(TableReader table) {
    double value = table.number(index);
    if (unit == null) {
      return value;
    }
    return unit.toBase(Double.isNaN(value) ? beforeUnit(table, unit) : value);
  }

  /** A field may repeat its column's unit, as in "3.7 V". */
  private double beforeUnit(TableReader table, Unit own) {
    Matcher parts = WITH_UNIT.matcher(table.text(index));
    return parts.matches() && Role.key(parts.group(2)).matches(own.spellings())
        ? table.number(parts.group(1))
        : Double.NaN;
  }

  Column in(Unit other) {
    return new Column(index, name, other, rank);
  }

  String quoted() {
    return '"' + TableReader.printable(name) + '"';
  }
}
