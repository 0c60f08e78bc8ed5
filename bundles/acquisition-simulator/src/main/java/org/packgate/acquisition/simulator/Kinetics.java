package org.packgate.acquisition.simulator;

import org.packgate.api.pack.CellProfile;

/** A new cell's prompt voltage drop: an ohmic part and a Butler-Volmer overpotential. */
final class Kinetics {
  private static final double FARADAY = 96_485;
  private static final double OHMIC_SHARE = 0.7;
  private static final double PROMPT_SECONDS = 30;
  private static final double LEAST_OHM_AMP_HOURS = 0.005;
  private static final Arrhenius CONDUCTION = new Arrhenius(15_000);
  private static final Arrhenius REACTION = new Arrhenius(50_000);

  private final double referenceOhms;
  private double ohms;
  private double thermalVolts;
  private double exchangeAmps;

  /** Takes one figure from the profile: its prompt resistance at half charge and 25 °C. */
  Kinetics(CellProfile cell) {
    double sum = cell.resistanceOhms().at(0.5, 25);
    for (CellProfile.Relaxation part : cell.relaxation()) {
      sum += part.seconds() <= PROMPT_SECONDS ? part.resistanceOhms().at(0.5, 25) : 0;
    }
    referenceOhms = Math.max(sum, LEAST_OHM_AMP_HOURS / cell.capacityAmpHours());
  }

  /** Sets the conditions that {@link #overVolts} speaks of. */
  void prepare(double soc, double celsius) {
    ohms = OHMIC_SHARE * referenceOhms / CONDUCTION.speed(celsius);
    thermalVolts = Arrhenius.GAS_CONSTANT * (celsius + Arrhenius.ZERO_CELSIUS_KELVIN) / FARADAY;
    // An electrode is never quite full or empty, even when its cell is.
    double occupied = 0.03 + 0.9 * Math.max(0, Math.min(1, soc));
    exchangeAmps =
        thermalVolts
            / ((1 - OHMIC_SHARE) * referenceOhms)
            * REACTION.speed(celsius)
            * 2
            * Math.sqrt(occupied * (1 - occupied));
  }

  double overVolts(double amps) {
    double x = Math.abs(amps) / (2 * exchangeAmps);
    return amps * ohms
        + Math.copySign(2 * thermalVolts * StrictMath.log(x + Math.sqrt(x * x + 1)), amps);
  }
}
