package org.packgate.acquisition.simulator;

import java.util.Arrays;
import org.packgate.api.pack.Pack;
import org.packgate.api.sample.Readings;
import org.packgate.api.sample.Sample;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/** Reads the true pack through biased, noisy and coarse sensors. */
final class Instruments {
  /** Each probe's rise over the air, as a share of the pack's: from its edge to its middle. */
  private static final double[] PROBE_RISES = {0.8, 0.95, 1.05, 1.2};

  private static final double PROBE_RESOLUTION_CELSIUS = 0.1;

  private final Scenario.Sensor sensor;
  private final double ratedAmpHours;
  private final Dice dice;

  Instruments(Pack pack, Scenario scenario) {
    sensor = scenario.sensor();
    ratedAmpHours = pack.ratedAmpHours();
    dice = new Dice(scenario.seed(), "sensor");
  }

  Sample read(TruePack pack, double timeSeconds, double airCelsius) {
    double[] cellVolts = new double[pack.series()];
    double sum = 0;
    for (int i = 0; i < cellVolts.length; i++) {
      sum += pack.cellVolts(i);
      cellVolts[i] = voltage(pack.cellVolts(i), 1);
    }
    double[] probes = new double[PROBE_RISES.length];
    Arrays.setAll(
        probes,
        i ->
            rounded(
                airCelsius + PROBE_RISES[i] * (pack.celsius() - airCelsius),
                PROBE_RESOLUTION_CELSIUS,
                1));
    double amps =
        pack.amps() * (1 + sensor.gainError())
            + ratedAmpHours * (sensor.offsetC() + sensor.noiseC() * dice.normal());
    return Sample.at(timeSeconds)
        .voltageVolts(voltage(sum, cellVolts.length))
        .currentAmps(rounded(amps, sensor.resolutionC(), ratedAmpHours))
        .cellVolts(Readings.of(cellVolts))
        .cellCelsius(Readings.of(probes))
        .build();
  }

  /** A divider scales a string's voltage down, and so its sensor's faults up. */
  private double voltage(double volts, int cells) {
    return rounded(
        volts + cells * sensor.noiseVolts() * dice.normal(), sensor.resolutionVolts(), cells);
  }

  private static double rounded(double value, double resolution, double scale) {
    // Dividing by 1000 gives the double nearest to 3.701; multiplying by 0.001 may not.
    return resolution == 0
        ? value
        : Math.rint(value / (resolution * scale)) * scale / (1 / resolution) + 0.0;
  }

  void save(StateWriter state) {
    dice.save(state);
  }

  void restore(StateReader state) {
    dice.restore(state);
  }
}
