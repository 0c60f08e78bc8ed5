package org.packgate.acquisition.simulator;

import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/** One place in the series string, and how it differs from the mean. */
final class Cell {
  private static final double RESISTANCE_PER_FADE = 2.5;

  private final double size;
  private final double resistance;
  private final double leak;
  private final double frailty;
  private double soc;

  /** Takes five normal draws, which the spread scales. */
  Cell(Scenario.Cells cells, double[] draws) {
    double spread = cells.spread();
    size = 1 + spread * draws[0];
    resistance = StrictMath.exp(5 * spread * draws[1]);
    leak = StrictMath.exp(20 * spread * draws[2]);
    frailty = 1 + 1.5 * spread * draws[3];
    soc = Math.max(0, Math.min(1, cells.soc() + spread * draws[4]));
  }

  double soc() {
    return soc;
  }

  /** Its capacity over the rated one, when the mean cell has faded so far. */
  double soh(double fade) {
    return size * (1 - frailty * fade);
  }

  /** Its resistance over that of a new, mean cell. */
  double resistance(double fade) {
    return resistance * resistanceGrowth(frailty * fade);
  }

  static double resistanceGrowth(double fade) {
    return 1 + RESISTANCE_PER_FADE * Math.max(0, fade);
  }

  void store(double socChange, double meanLeakSoc) {
    soc = Math.max(0, Math.min(1, soc + socChange - leak * meanLeakSoc));
  }

  void save(StateWriter state) {
    state.putDouble(soc);
  }

  void restore(StateReader state) {
    soc = state.getDouble();
  }
}
