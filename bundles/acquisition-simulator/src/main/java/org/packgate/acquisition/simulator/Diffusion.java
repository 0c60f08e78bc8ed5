package org.packgate.acquisition.simulator;

import java.util.Arrays;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/** Diffusion in a spherical particle: how far the charge at its surface runs ahead of its mean. */
final class Diffusion {
  /** The particle's radius squared over its diffusivity, at 25 °C. */
  private static final double SECONDS = 2000;

  private static final Arrhenius DIFFUSIVITY = new Arrhenius(25_000);

  /** The squares of the first roots of tan x = x. */
  private static final double[] EIGENVALUES = {20.19, 59.68, 118.9};

  /** Each is 2 / (3 x²); the last also stands for all faster modes, so that they sum to 1/15. */
  private static final double[] WEIGHTS = {0.03302, 0.01117, 0.02248};

  private final double[] leadAmpHours = new double[WEIGHTS.length];
  private final double[] kept = new double[WEIGHTS.length];
  private final double[] hoursGained = new double[WEIGHTS.length];

  /** Sets the step that the other methods speak of. */
  void prepare(double seconds, double celsius) {
    double diffusionSeconds = SECONDS / DIFFUSIVITY.speed(celsius);
    for (int mode = 0; mode < WEIGHTS.length; mode++) {
      kept[mode] = StrictMath.exp(-seconds * EIGENVALUES[mode] / diffusionSeconds);
      hoursGained[mode] = (1 - kept[mode]) * WEIGHTS[mode] * diffusionSeconds / 3600;
    }
  }

  double leadAmpHoursAfter(double amps) {
    double sum = 0;
    for (int mode = 0; mode < WEIGHTS.length; mode++) {
      sum += modeAfter(mode, amps);
    }
    return sum;
  }

  void advance(double amps) {
    Arrays.setAll(leadAmpHours, mode -> modeAfter(mode, amps));
  }

  private double modeAfter(int mode, double amps) {
    return leadAmpHours[mode] * kept[mode] + amps * hoursGained[mode];
  }

  void save(StateWriter state) {
    state.putDoubles(leadAmpHours);
  }

  void restore(StateReader state) {
    state.getDoubles(leadAmpHours);
  }
}
