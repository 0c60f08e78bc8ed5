package org.packgate.acquisition.simulator;

import java.util.Arrays;
import org.packgate.api.pack.CellProfile;
import org.packgate.api.pack.Pack;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/**
 * The simulated pack as it really is. Its cells share one current and one temperature, and none is
 * ever taken past its limits.
 *
 * <p>A cell's voltage is the OCV at its particles' surface, plus {@link Kinetics}, plus a
 * hysteresis with dead travel. That is on purpose not the equivalent circuit that estimators use.
 */
public final class TruePack {
  private static final int TRAITS = 5;
  private static final int BISECTIONS = 24;
  private static final double MONTH_SECONDS = 30 * Schedule.DAY_SECONDS;
  private static final double JOULES_PER_KELVIN_AMP_HOUR = 16;
  private static final double COOLING_SECONDS = 1800;

  /** The change of charge that takes a cell from the middle of its hysteresis loop to one side. */
  private static final double HYSTERESIS_TRAVEL_SOC = 0.04;

  /** How far past full or empty the surface must go to reach the voltage limit. */
  private static final double WALL_SOC = 0.002;

  /** While charging, a passive balancer bleeds the cells that are this far above the lowest. */
  private static final double BALANCED_SOC = 0.03;

  private static final double BLEED_C_RATE = 0.0005;
  private static final double LEAST_WALL_VOLTS = 0.02;
  private static final Arrhenius LEAKAGE = new Arrhenius(50_000);
  private static final Arrhenius ACCEPTANCE = new Arrhenius(25_000);

  private final CellProfile profile;
  private final int parallel;
  private final Scenario.Cells traits;
  private final Cell[] cells;
  private final double[] volts;
  private final Kinetics kinetics;
  private final Diffusion diffusion = new Diffusion();
  private final Wear wear;
  private double celsius;
  private double branch;
  private double amps;

  /** What a current would do to every cell in the coming step. */
  private record Load(
      double storedAmpHours,
      double leadAmpHours,
      double overVolts,
      double branch,
      double hysteresisVolts) {}

  TruePack(Pack pack, Scenario scenario) {
    profile = pack.cell();
    parallel = pack.parallel();
    traits = scenario.cells();
    cells = drawCells(pack.series(), scenario);
    kinetics = new Kinetics(profile);
    wear = new Wear(scenario.ageing(), traits.soh());
    celsius = scenario.climate().celsiusAt(0);
    volts = Arrays.stream(cells).mapToDouble(cell -> surfaceVolts(cell.soc())).toArray();
  }

  /** The draws are centred, so the mean cell is the configured one, however few there are. */
  private static Cell[] drawCells(int series, Scenario scenario) {
    Dice dice = new Dice(scenario.seed(), "cells");
    double[][] draws = new double[series][TRAITS];
    for (int trait = 0; trait < TRAITS; trait++) {
      double sum = 0;
      for (double[] cell : draws) {
        cell[trait] = dice.normal();
        sum += cell[trait];
      }
      for (double[] cell : draws) {
        cell[trait] -= sum / series;
      }
    }
    return Arrays.stream(draws).map(cell -> new Cell(scenario.cells(), cell)).toArray(Cell[]::new);
  }

  /** Passes as much of the wanted current as the weakest cell allows. */
  void advance(double wantedAmps, double seconds, double airCelsius) {
    double soc = soc();
    kinetics.prepare(soc, celsius);
    diffusion.prepare(seconds, celsius);
    double cellAmps = wantedAmps / parallel;
    Load load = load(cellAmps, seconds, soc);
    if (!fillVolts(load)) {
      cellAmps = allowedAmps(cellAmps, seconds, soc);
      load = load(cellAmps, seconds, soc);
      fillVolts(load);
    }
    double leakSoc = traits.selfDischarge() * seconds / MONTH_SECONDS * LEAKAGE.speed(celsius);
    double bledAbove = BALANCED_SOC + Arrays.stream(cells).mapToDouble(Cell::soc).min().orElse(0);
    for (Cell cell : cells) {
      double bled = cellAmps > 0 && cell.soc() > bledAbove ? BLEED_C_RATE * seconds / 3600 : 0;
      cell.store(load.storedAmpHours() / ampHours(cell) - bled, leakSoc);
    }
    diffusion.advance(cellAmps);
    branch = load.branch();
    amps = cellAmps * parallel;
    wear.advance(cellAmps / profile.capacityAmpHours(), seconds, soc, celsius);
    warm(cellAmps * load.overVolts() * Cell.resistanceGrowth(wear.fade()), seconds, airCelsius);
  }

  private Load load(double cellAmps, double seconds, double soc) {
    double rateC = cellAmps / profile.capacityAmpHours();
    double loss =
        rateC > 0
            ? Math.min(0.5, traits.chargeLoss() * (0.5 + rateC) / ACCEPTANCE.speed(celsius))
            : 0;
    double side =
        Math.max(-1, Math.min(1, branch + rateC * seconds / 3600 / HYSTERESIS_TRAVEL_SOC));
    return new Load(
        cellAmps * seconds / 3600 * (1 - loss),
        diffusion.leadAmpHoursAfter(cellAmps),
        kinetics.overVolts(cellAmps),
        side,
        side * profile.hysteresisVolts().at(soc, celsius));
  }

  /** Returns whether every cell bears the load. */
  private boolean fillVolts(Load load) {
    boolean borne = true;
    for (int i = 0; i < cells.length; i++) {
      volts[i] = voltsUnder(load, cells[i]);
      borne &= bears(load, cells[i], volts[i]);
    }
    return borne;
  }

  private double allowedAmps(double wantedAmps, double seconds, double soc) {
    double allowed = wantedAmps;
    Load load = load(allowed, seconds, soc);
    for (Cell cell : cells) {
      if (!bears(load, cell, voltsUnder(load, cell))) {
        double refused = allowed;
        allowed = 0;
        for (int i = 0; i < BISECTIONS; i++) {
          double middle = (allowed + refused) / 2;
          Load trial = load(middle, seconds, soc);
          if (bears(trial, cell, voltsUnder(trial, cell))) {
            allowed = middle;
          } else {
            refused = middle;
          }
        }
        load = load(allowed, seconds, soc);
      }
    }
    return allowed;
  }

  private boolean bears(Load load, Cell cell, double cellVolts) {
    double soc = cell.soc() + load.storedAmpHours() / ampHours(cell);
    return load.storedAmpHours() > 0
        ? cellVolts <= profile.maxVolts() && soc <= 1
        : load.storedAmpHours() == 0 || (cellVolts >= profile.minVolts() && soc >= 0);
  }

  private double voltsUnder(Load load, Cell cell) {
    double surfaceSoc = cell.soc() + (load.storedAmpHours() + load.leadAmpHours()) / ampHours(cell);
    return surfaceVolts(surfaceSoc)
        + load.hysteresisVolts()
        + load.overVolts() * cell.resistance(wear.fade());
  }

  /** The profile's curve, which is level past its ends, with a steep wall at each. */
  private double surfaceVolts(double soc) {
    double ocv = profile.ocvVolts().at(soc, celsius);
    if (soc > 1) {
      return ocv + (soc - 1) / WALL_SOC * Math.max(LEAST_WALL_VOLTS, profile.maxVolts() - ocv);
    }
    return soc < 0
        ? ocv + soc / WALL_SOC * Math.max(LEAST_WALL_VOLTS, ocv - profile.minVolts())
        : ocv;
  }

  private void warm(double cellWatts, double seconds, double airCelsius) {
    double settledCelsius =
        airCelsius
            + cellWatts
                * COOLING_SECONDS
                / (JOULES_PER_KELVIN_AMP_HOUR * profile.capacityAmpHours());
    celsius =
        settledCelsius + (celsius - settledCelsius) * StrictMath.exp(-seconds / COOLING_SECONDS);
  }

  private double ampHours(Cell cell) {
    return profile.capacityAmpHours() * cell.soh(wear.fade());
  }

  public int series() {
    return cells.length;
  }

  /** The charge in all cells over their present capacity. */
  public double soc() {
    double stored = 0;
    double capacity = 0;
    for (Cell cell : cells) {
      stored += cell.soc() * ampHours(cell);
      capacity += ampHours(cell);
    }
    return stored / capacity;
  }

  /** What the emptiest cell can give, over that and what the fullest can take. */
  public double usableSoc() {
    double out = Double.POSITIVE_INFINITY;
    double in = Double.POSITIVE_INFINITY;
    for (Cell cell : cells) {
      out = Math.min(out, cell.soc() * ampHours(cell));
      in = Math.min(in, (1 - cell.soc()) * ampHours(cell));
    }
    return out == 0 ? 0 : out / (out + in);
  }

  /** The mean cell's capacity over the rated one. */
  public double soh() {
    double sum = 0;
    for (Cell cell : cells) {
      sum += cell.soh(wear.fade());
    }
    return sum / cells.length;
  }

  /** The pack's capacity if all its cells were the mean one. */
  public double capacityAmpHours() {
    return soh() * profile.capacityAmpHours() * parallel;
  }

  public double cellSoc(int index) {
    return cells[index].soc();
  }

  /** Of the whole parallel group at this place in the string. */
  public double cellCapacityAmpHours(int index) {
    return ampHours(cells[index]) * parallel;
  }

  public double cellVolts(int index) {
    return volts[index];
  }

  /** The pack's current in the last step. Positive charges. */
  public double amps() {
    return amps;
  }

  public double celsius() {
    return celsius;
  }

  void save(StateWriter state) {
    state.putDouble(celsius).putDouble(branch).putDouble(amps).putDoubles(volts);
    for (Cell cell : cells) {
      cell.save(state);
    }
    diffusion.save(state);
    wear.save(state);
  }

  void restore(StateReader state) {
    celsius = state.getDouble();
    branch = state.getDouble();
    amps = state.getDouble();
    state.getDoubles(volts);
    for (Cell cell : cells) {
      cell.restore(state);
    }
    diffusion.restore(state);
    wear.restore(state);
  }
}
