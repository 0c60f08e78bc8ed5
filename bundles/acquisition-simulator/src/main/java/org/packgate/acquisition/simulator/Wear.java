package org.packgate.acquisition.simulator;

import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/** The mean cell's loss of capacity: in proportion to cycles, and to the root of time. */
final class Wear {
  private static final double FADE_PER_CYCLE = 1e-4;
  private static final double FADE_IN_FIRST_YEAR = 0.02;
  private static final double KNEE_STEEPNESS = 25;
  private static final double MOST_FADE = 0.7;
  private static final Arrhenius SIDE_REACTIONS = new Arrhenius(40_000);

  private final Scenario.Ageing ageing;
  private double years;
  private double fade;

  Wear(Scenario.Ageing ageing, double soh) {
    this.ageing = ageing;
    fade = 1 - soh;
  }

  void advance(double rateC, double seconds, double soc, double celsius) {
    double hours = ageing.rate() * seconds / 3600;
    double heat = SIDE_REACTIONS.speed(celsius);
    double plating = rateC > 0 ? rateC * Math.max(0, 10 - celsius) / 5 : 0;
    double cycles =
        Math.abs(rateC)
            * hours
            / 2
            * (0.75 + 0.5 * Math.abs(rateC))
            * (Math.max(1, heat) + plating);
    double yearsBefore = years;
    years += hours / (365 * 24) * heat * (0.5 + soc);
    double lost =
        FADE_PER_CYCLE * cycles + FADE_IN_FIRST_YEAR * (Math.sqrt(years) - Math.sqrt(yearsBefore));
    double pastKnee = Math.max(0, ageing.kneeSoh() - (1 - fade));
    fade = Math.min(MOST_FADE, fade + lost * (1 + KNEE_STEEPNESS * pastKnee));
  }

  double fade() {
    return fade;
  }

  void save(StateWriter state) {
    state.putDouble(years).putDouble(fade);
  }

  void restore(StateReader state) {
    years = state.getDouble();
    fade = state.getDouble();
  }
}
