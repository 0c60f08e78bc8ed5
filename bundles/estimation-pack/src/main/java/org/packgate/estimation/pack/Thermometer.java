package org.packgate.estimation.pack;

import org.packgate.api.sample.Sample;

/** The last believable temperature. */
final class Thermometer {
  private static final double COLDEST = -60;
  private static final double HOTTEST = 120;

  private Thermometer() {}

  static double after(double lastCelsius, Sample sample) {
    double read = sample.temperatureCelsius();
    return read >= COLDEST && read <= HOTTEST ? read : lastCelsius;
  }
}
