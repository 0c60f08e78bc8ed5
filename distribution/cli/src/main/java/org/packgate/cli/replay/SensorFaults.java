package org.packgate.cli.replay;

import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.packgate.api.sample.Sample;
import org.packgate.cli.Usage;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** Options that make a good log look as if a cheap sensor had read it. */
final class SensorFaults {
  @Option(names = "--current-offset", paramLabel = "A", description = "Adds this to the current.")
  double offsetAmps;

  @Option(
      names = "--current-gain",
      paramLabel = "X",
      description = "Multiplies the current by this, such as 1.01.")
  double gain = 1;

  @Option(
      names = "--current-noise",
      paramLabel = "A",
      description = "Adds noise, even between minus and plus this.")
  double noiseAmps;

  @Option(names = "--voltage-noise", paramLabel = "V", description = "The same for the voltage.")
  double noiseVolts;

  @Option(
      names = "--current-step",
      paramLabel = "A",
      description = "Rounds the current to steps of this, as a converter does.")
  double stepAmps;

  @Option(
      names = "--voltage-step",
      paramLabel = "V",
      description = "The same for the voltage; 10 bits over 5 V are 0.0049.")
  double stepVolts;

  @Option(
      names = "--read-every",
      paramLabel = "SECONDS",
      description = "Reads only this often, and holds the reading between.")
  double everySeconds;

  @Option(names = "--seed", paramLabel = "N", description = "Seeds the noise (default: 1).")
  long seed = 1;

  void check(CommandSpec spec) {
    Usage.require(spec, "--current-offset", offsetAmps, -1e4, 1e4);
    Usage.require(spec, "--current-gain", gain, -1e4, 1e4);
    Usage.require(spec, "--current-noise", noiseAmps, 0, 1e4);
    Usage.require(spec, "--voltage-noise", noiseVolts, 0, 1e3);
    Usage.require(spec, "--current-step", stepAmps, 0, 1e4);
    Usage.require(spec, "--voltage-step", stepVolts, 0, 1e3);
    Usage.require(spec, "--read-every", everySeconds, 0, 86_400);
  }

  /** A sensor for one run. Every run gets the same noise, so that methods compare fairly. */
  UnaryOperator<Sample> sensor() {
    boolean sound =
        gain == 1
            && DoubleStream.of(offsetAmps, noiseAmps, noiseVolts, stepAmps, stepVolts, everySeconds)
                .allMatch(value -> value == 0);
    return sound ? UnaryOperator.identity() : new Sensor();
  }

  private final class Sensor implements UnaryOperator<Sample> {
    private final SplittableRandom random = new SplittableRandom(seed);
    private double readAtSeconds = Double.NEGATIVE_INFINITY;
    private double amps;
    private double volts;

    @Override
    public Sample apply(Sample sample) {
      if (Math.abs(sample.timeSeconds() - readAtSeconds) >= everySeconds) {
        readAtSeconds = sample.timeSeconds();
        amps = read(sample.currentAmps() * gain + offsetAmps, noiseAmps, stepAmps);
        volts = read(sample.voltageVolts(), noiseVolts, stepVolts);
      }
      return sample.toBuilder().currentAmps(amps).voltageVolts(volts).build();
    }

    private double read(double value, double noise, double step) {
      double noisy = value + noise * random.nextDouble(-1, 1);
      return step > 0 ? Math.rint(noisy / step) * step : noisy;
    }
  }
}
