package org.packgate.calibration;

import org.jspecify.annotations.Nullable;
import org.packgate.api.estimate.Anchor;
import org.packgate.api.pack.CellProfile;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/** Finds the anchor at the bottom of a discharge, and tells it from a sag under load. */
final class EmptyWatch {
  private static final double DISCHARGING_C = 0.025;

  /**
   * Packs and testers cut off somewhat above a cell's least voltage, where the curve is already a
   * cliff.
   */
  private static final double NEAR_BOTTOM_VOLTS = 0.25;

  /** A current this far above its recent mean is a pulse. */
  private static final double PULSE_FACTOR = 1.3;

  private static final double MOST_RATE_C = 1.5;
  private static final double COLDEST_CELSIUS = 10;

  /** With more than this behind the voltage drop, the load is to blame. */
  private static final double MOST_SOC = 0.06;

  private static final double EMPTY_SIGMA = 0.005;
  private static final double SIGMA_PER_C = 0.005;

  private final CellProfile cell;
  private final Gauge gauge;
  private final Sightings sightings;
  private boolean empty;

  EmptyWatch(CellProfile cell, Gauge gauge, Sightings sightings) {
    this.cell = cell;
    this.gauge = gauge;
    this.sightings = sightings;
  }

  /** Call before a step is counted. */
  void before(Step last, Step next) {
    if (next.rateC() > -DISCHARGING_C) {
      end(last);
    }
  }

  void end(Step last) {
    if (empty) {
      sightings.learn(read(last));
    }
    empty = false;
  }

  void after(Step step, double meanRateC) {
    double drawC = -step.rateC();
    boolean steadyAndLow =
        step.volts() <= cell.minVolts() + NEAR_BOTTOM_VOLTS
            && drawC >= DISCHARGING_C
            && drawC <= MOST_RATE_C
            && drawC <= -PULSE_FACTOR * meanRateC
            && step.celsius() >= COLDEST_CELSIUS;
    if (!steadyAndLow) {
      empty = false;
    } else if (!empty) {
      Fix fix = read(step);
      empty = fix != null;
      sightings.show(fix);
    }
  }

  /**
   * What the circuit finds behind the voltage drop may or may not be there, so it counts as doubt.
   */
  private @Nullable Fix read(Step step) {
    Fix behind = gauge.read(Anchor.Kind.EMPTY, step.volts(), step.celsius(), 0);
    if (behind == null || behind.soc() > MOST_SOC) {
      return null;
    }
    return new Fix(
        Anchor.Kind.EMPTY,
        0,
        EMPTY_SIGMA - SIGMA_PER_C * step.rateC() + behind.soc(),
        0,
        step.celsius());
  }

  void save(StateWriter out) {
    out.putBoolean(empty);
  }

  void restore(StateReader in) {
    empty = in.getBoolean();
  }
}
