package org.packgate.lib.fitting;

import java.util.Arrays;
import java.util.List;
import org.packgate.api.pack.Table;

/**
 * Depletion moves the SOC at which the tables are read, so it is not linear. This restates the
 * observations about a solution, for one Gauss-Newton step.
 */
final class Linearisation {
  private static final double REACH_SOC = 0.01;

  private final Table[] tables = new Table[Circuit.tables()];

  Linearisation(Grid grid, double[] solution) {
    Arrays.setAll(tables, table -> grid.table(table, solution));
  }

  List<Observation> of(List<Observation> observations) {
    return observations.stream().map(this::restated).toList();
  }

  private Observation restated(Observation observation) {
    double celsius = observation.celsius();
    double[] factors = observation.factors().clone();
    double shift = 0;
    for (int table = Circuit.firstDepletion(); table < tables.length; table++) {
      shift += tables[table].at(0, celsius) * factors[table];
    }
    double surface = observation.soc() + shift;
    double rise =
        volts(factors, surface + REACH_SOC, celsius) - volts(factors, surface - REACH_SOC, celsius);
    double slope = rise / (2 * REACH_SOC);
    for (int table = Circuit.firstDepletion(); table < tables.length; table++) {
      factors[table] *= slope;
    }
    return new Observation(
        observation.log(),
        surface,
        observation.celsius(),
        observation.volts() + slope * shift,
        factors,
        observation.seconds(),
        observation.evidence());
  }

  private double volts(double[] factors, double soc, double celsius) {
    double volts = tables[Circuit.OCV].at(soc, celsius);
    for (int table = Circuit.HYSTERESIS; table < Circuit.firstDepletion(); table++) {
      volts += factors[table] * tables[table].at(soc, celsius);
    }
    return volts;
  }
}
