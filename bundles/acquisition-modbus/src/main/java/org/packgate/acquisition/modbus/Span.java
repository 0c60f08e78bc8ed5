package org.packgate.acquisition.modbus;

/**
 * Registers that lie side by side.
 *
 * @param input whether they are input registers (function 4) rather than holding ones (3)
 */
record Span(int unit, boolean input, int address, int count) {
  int end() {
    return address + count;
  }

  /** Whether the other begins within this one, or right behind it. */
  boolean reaches(Span other) {
    return unit == other.unit
        && input == other.input
        && other.address >= address
        && other.address <= end();
  }

  boolean holds(Span other) {
    return reaches(other) && other.end() <= end();
  }

  @Override
  public String toString() {
    return (input ? "input " : "holding ")
        + address
        + (count > 1 ? " to " + (end() - 1) : "")
        + " of unit "
        + unit;
  }
}
