package org.packgate.acquisition.simulator;

/** How a process speeds up with temperature. */
record Arrhenius(double joulesPerMole) {
  static final double GAS_CONSTANT = 8.314;
  static final double ZERO_CELSIUS_KELVIN = 273.15;

  /** Its rate over that at 25 °C. */
  double speed(double celsius) {
    return StrictMath.exp(
        joulesPerMole
            / GAS_CONSTANT
            * (1 / (25 + ZERO_CELSIUS_KELVIN) - 1 / (celsius + ZERO_CELSIUS_KELVIN)));
  }
}
