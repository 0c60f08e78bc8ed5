package org.packgate.lib.logs;

import org.jspecify.annotations.Nullable;

/** A column that was taken for a role. Without a unit, its numbers are in the role's base unit. */
record Column(int index, String name, @Nullable Unit unit, int rank) {
  /** The rank of one that the user named. */
  static final int NAMED = -1;

  double read(TableReader table) {
    double value = table.number(index);
    return unit == null ? value : unit.toBase(value);
  }

  Column in(Unit other) {
    return new Column(index, name, other, rank);
  }

  String quoted() {
    return '"' + TableReader.printable(name) + '"';
  }
}
