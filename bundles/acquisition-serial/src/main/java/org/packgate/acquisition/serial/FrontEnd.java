package org.packgate.acquisition.serial;

/**
 * The analogue side of a microcontroller that measures a pack, as in Dongre et al. (2019). A
 * channel whose first figure is zero is not fitted. A count at either end of the range is unknown:
 * the input is open, shorted or out of range.
 *
 * @param divider pack volts for each volt at the pin
 * @param voltsPerAmp a shunt's ohms times its amplifier's gain, or a Hall sensor's sensitivity
 * @param zeroVolts at the pin, with no current
 * @param ntcOhms the thermistor's resistance at 25 °C; it runs from the pin to ground
 * @param pullUpOhms from the reference to that pin
 */
record FrontEnd(
    int bits,
    double referenceVolts,
    double divider,
    double voltsPerAmp,
    double zeroVolts,
    double ntcOhms,
    double ntcBeta,
    double pullUpOhms) {
  private static final double FREEZING_KELVIN = 273.15;
  private static final double RATED_KELVIN = 298.15;

  int steps() {
    return 1 << bits;
  }

  double volts(double count) {
    return divider == 0 || atRail(count) ? Double.NaN : divider * pinVolts(count);
  }

  double amps(double count) {
    // A shunt that measures one way only rests at the bottom of the range.
    boolean resting = count == 0 && zeroVolts == 0;
    return voltsPerAmp == 0 || (atRail(count) && !resting)
        ? Double.NaN
        : (pinVolts(count) - zeroVolts) / voltsPerAmp;
  }

  /** From the two terminals of a sense resistor, as in the paper's circuit. */
  double ampsBetween(double count, double otherCount) {
    return amps(count) - amps(otherCount);
  }

  double celsius(double count) {
    if (ntcOhms == 0 || atRail(count)) {
      return Double.NaN;
    }
    double ohms = pullUpOhms * count / (steps() - count);
    return 1 / (1 / RATED_KELVIN + Math.log(ohms / ntcOhms) / ntcBeta) - FREEZING_KELVIN;
  }

  private boolean atRail(double count) {
    return count <= 0 || count >= steps() - 1;
  }

  private double pinVolts(double count) {
    return referenceVolts * count / steps();
  }
}
