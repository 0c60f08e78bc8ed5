package org.packgate.lib.fitting;

import java.util.List;
import org.packgate.api.pack.CellProfile;

/** Finds where on the SOC scale a log without an anchor lies, by a profile from the other logs. */
final class LogPlacement {
  private static final double STEP_SOC = 0.005;

  /** Tests start full far more often than nearly full. */
  private static final double NEARLY_FULL_SOC = 0.04;

  /** The resistance may be wrong at this log's temperature. */
  private static final double[] RESISTANCE_SCALES = {0.7, 0.85, 1, 1.2, 1.5, 2};

  private static final double USUAL_ERROR_VOLTS = 0.01;

  private LogPlacement() {}

  /** The track comes with its highest point at full. */
  static SocTrack place(SocTrack track, CellProfile profile) {
    List<Observation> observations =
        Circuit.observe(track, 0, profile.capacityAmpHours(), 1 + track.log().rows() / 100_000);
    double lowest = observations.stream().mapToDouble(Observation::soc).min().orElse(0);
    double bestDrop = 0;
    double bestMisfit = Double.POSITIVE_INFINITY;
    for (int step = 0; step * STEP_SOC <= lowest + NEARLY_FULL_SOC; step++) {
      double misfit = Double.POSITIVE_INFINITY;
      for (double scale : RESISTANCE_SCALES) {
        misfit = Math.min(misfit, misfit(observations, step * STEP_SOC, scale, profile));
      }
      if (misfit < bestMisfit) {
        bestMisfit = misfit;
        bestDrop = step * STEP_SOC;
      }
    }
    return bestDrop <= NEARLY_FULL_SOC ? track : track.shiftedBy(-bestDrop);
  }

  /** Heavy-tailed, because the model is far out at the end of a discharge. */
  private static double misfit(
      List<Observation> observations, double drop, double scale, CellProfile profile) {
    double misfit = 0;
    int stride = 1 + observations.size() / 500;
    for (int number = 0; number < observations.size(); number += stride) {
      Observation observation = observations.get(number);
      double celsius = observation.celsius();
      double[] factors = observation.factors();
      double soc = observation.soc() - drop;
      for (int branch = 0; branch < profile.relaxation().size(); branch++) {
        soc +=
            factors[Circuit.FIRST_BRANCH + branch]
                * profile.relaxation().get(branch).depletionPerAmp().at(observation.soc(), celsius);
      }
      double excess =
          observation.volts()
              - profile.ocvVolts().at(soc, celsius)
              - factors[Circuit.HYSTERESIS] * profile.hysteresisVolts().at(soc, celsius);
      double load = factors[Circuit.OHMIC] * profile.resistanceOhms().at(soc, celsius);
      for (int branch = 0; branch < profile.relaxation().size(); branch++) {
        load +=
            factors[Circuit.FIRST_BRANCH + branch]
                * profile.relaxation().get(branch).resistanceOhms().at(soc, celsius);
      }
      double error = (excess - scale * load) / USUAL_ERROR_VOLTS;
      misfit += observation.evidence() * Math.log1p(error * error);
    }
    return misfit;
  }
}
