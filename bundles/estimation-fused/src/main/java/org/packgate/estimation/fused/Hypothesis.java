package org.packgate.estimation.fused;

import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/** One account of the cell, with its weight among the others: an extended Kalman filter. */
final class Hypothesis {
  static final int SOC = 0;

  /** The current sensor's offset, in capacities an hour. */
  static final int OFFSET = 1;

  /** The share by which SOC moves more than counted: sensor gain and capacity together. */
  static final int GAIN = 2;

  /** The share by which all resistance exceeds the profile's. */
  static final int RESISTANCE = 3;

  /** The share by which the voltage curve is stretched from full, as ageing does. */
  static final int STRETCH = 4;

  /** The model's two slow errors, in units of the profile's deviations. */
  static final int REST_ERROR = 5;

  static final int LOAD_ERROR = 6;

  /** Before the watch began: hysteresis, and current as a multiple of the early one plus a rate. */
  static final int PAST_HYSTERESIS = 7;

  static final int PAST_LOAD = 8;
  static final int PAST_C_RATE = 9;

  /** The share by which the fast resistance differs on top of that: another make, or the wiring. */
  static final int FAST_RESISTANCE = 10;

  static final int STATES = 11;

  // Each state wanders about zero with a deviation, and forgets over a time or a charge moved.
  private static final double OFFSET_C_RATE = 0.015;
  private static final double OFFSET_MEMORY_SECONDS = 3e6;
  private static final double GAIN_DEVIATION = 0.01;
  private static final double GAIN_MEMORY_CAPACITIES = 100;
  private static final double COUNT_DEVIATION = 0.004;
  private static final double RESISTANCE_DEVIATION = 0.1;
  private static final double FAST_MEMORY_CAPACITIES = 100;
  private static final double STRAIN_DEVIATIONS = 2.5;
  private static final double STRAIN_SOC_PER_ROOT_HOUR = 0.02;
  private static final double JITTER_SHARE = 0.5;
  private static final double RESISTANCE_MEMORY_CAPACITIES = 10;
  private static final double STRETCH_DEVIATION = 0.009;
  private static final double STRETCH_MEMORY_CAPACITIES = 10;
  private static final double REST_ERROR_DEVIATION = 0.8;
  private static final double REST_ERROR_MEMORY_CAPACITIES = 0.4;
  private static final double REST_ERROR_MEMORY_SECONDS = 100_000;
  private static final double LOAD_ERROR_DEVIATION = 0.5;
  private static final double LOAD_ERROR_MEMORY_SECONDS = 200;
  private static final double LOAD_MEMORY_SECONDS = 120;

  /** Far above a sensor's noise, so that fine shapes of the curve are not taken at their word. */
  private static final double NOISE_VOLTS = 0.012;

  /** The voltage error that lasts: the sensor's, and for another make of cell its curve's. */
  private static final double SENSOR_VOLTS = 0.003;

  private static final double FOREIGN_REST_ERRORS = 2;
  private static final double FOREIGN_LOAD_ERRORS = 1;

  private static final double OUTLIER_SQUARE = 3;
  private static final double LEAST_SPREAD_SOC = 0.003;
  private static final double PAST_SIDE_DEVIATION = 0.7;
  private static final double PAST_LOAD_MEAN = 0.3;
  private static final double PAST_LOAD_DEVIATION = 0.25;
  private static final double PAST_C_RATE_DEVIATION = 0.3;
  private static final double LONE_SAMPLE_SHARE = 0.5;

  final Gaussian belief = new Gaussian(STATES);
  private final double[] sensitivities = new double[STATES];
  double weight;

  /** Raised against an estimate that there already was, and still on probation. */
  boolean challenger;

  /**
   * How far the last voltage was from the model, its slow error included. Read at once, not saved.
   */
  double misfitVolts;

  double misfitDeviations;
  private double recentLoadVolts;
  private double recentSignedVolts;

  double soc() {
    return belief.mean(SOC);
  }

  double deviation() {
    return Math.sqrt(belief.variance(SOC));
  }

  /** The deviation with the lasting error in it. */
  double wholeDeviation() {
    return Math.sqrt(belief.variance(SOC) + square(belief.lean(SOC)));
  }

  /** Knows nothing of the sensor and the cell but their usual spread. */
  void begin(Spread spread) {
    belief.reset(OFFSET, 0, OFFSET_C_RATE);
    belief.reset(GAIN, 0, gainDeviation(spread));
    belief.reset(RESISTANCE, 0, RESISTANCE_DEVIATION);
    belief.reset(FAST_RESISTANCE, 0, spread.resistanceFraction());
    belief.reset(STRETCH, 0, STRETCH_DEVIATION);
    challenger = false;
    recentLoadVolts = 0;
    recentSignedVolts = 0;
  }

  static double gainDeviation(Spread spread) {
    return Math.sqrt(square(GAIN_DEVIATION) + square(spread.capacityFraction()));
  }

  /** Moves to a state of charge reached in an unknown way. */
  void placeAt(double soc, double deviation) {
    belief.reset(SOC, soc, deviation);
    belief.reset(REST_ERROR, 0, REST_ERROR_DEVIATION);
    belief.reset(LOAD_ERROR, 0, LOAD_ERROR_DEVIATION);
    belief.reset(PAST_HYSTERESIS, 0, PAST_SIDE_DEVIATION);
    belief.reset(PAST_LOAD, PAST_LOAD_MEAN, PAST_LOAD_DEVIATION);
    belief.reset(PAST_C_RATE, 0, PAST_C_RATE_DEVIATION);
  }

  /** Says that the cell stood still before the watch began, with this hysteresis. */
  void assumeRested(double hysteresis, double deviation) {
    belief.reset(PAST_HYSTERESIS, hysteresis, deviation);
    belief.reset(PAST_LOAD, 0, 0.05);
    belief.reset(PAST_C_RATE, 0, 0.02);
  }

  /** Counts a measured change of SOC. */
  void count(double measuredSoc, double seconds, Spread spread) {
    double hours = seconds / 3600;
    double moved = measuredSoc - hours * belief.mean(OFFSET);
    belief.shift(SOC, measuredSoc);
    belief.couple(SOC, OFFSET, -hours);
    belief.couple(SOC, GAIN, moved);
    belief.widen(SOC, square(COUNT_DEVIATION) * Math.abs(moved));
    age(Math.abs(moved), seconds, spread);
  }

  void age(double capacities, double seconds, Spread spread) {
    belief.fade(OFFSET, seconds / OFFSET_MEMORY_SECONDS, OFFSET_C_RATE);
    belief.fade(GAIN, capacities / GAIN_MEMORY_CAPACITIES, gainDeviation(spread));
    belief.fade(RESISTANCE, capacities / RESISTANCE_MEMORY_CAPACITIES, RESISTANCE_DEVIATION);
    belief.fade(FAST_RESISTANCE, capacities / FAST_MEMORY_CAPACITIES, spread.resistanceFraction());
    belief.fade(STRETCH, capacities / STRETCH_MEMORY_CAPACITIES, STRETCH_DEVIATION);
    belief.fade(
        REST_ERROR,
        capacities / REST_ERROR_MEMORY_CAPACITIES + seconds / REST_ERROR_MEMORY_SECONDS,
        REST_ERROR_DEVIATION);
    belief.fade(LOAD_ERROR, seconds / LOAD_ERROR_MEMORY_SECONDS, LOAD_ERROR_DEVIATION);
  }

  /** Corrects by the window's voltage, and returns the logarithm of how likely that voltage was. */
  double correct(
      VoltageModel model,
      Window window,
      Excitation excitation,
      double capacityAmpHours,
      double sharedNoise,
      Spread spread) {
    // The window's mean voltage belongs to its middle.
    double soc = soc() - window.measuredAmpSeconds() / (2 * 3600 * capacityAmpHours);
    double pastAmps =
        belief.mean(PAST_LOAD) * excitation.earlyAmps()
            + belief.mean(PAST_C_RATE) * capacityAmpHours;
    model.deplete(soc);
    double depletion = model.depletionSoc + model.unseenSocPerAmp * pastAmps;
    double surface = soc - belief.mean(STRETCH) * (1 - soc) + depletion;
    surface = Math.min(1, Math.max(model.lowestSoc(), surface));
    double side =
        excitation.hysteresis() + excitation.hysteresisDoubt() * belief.mean(PAST_HYSTERESIS);
    model.rest(surface, side, Math.max(LEAST_SPREAD_SOC, 1.5 * deviation()));
    model.load(surface);

    double scale = 1 + belief.mean(RESISTANCE);
    double profileVolts = model.overpotentialVolts + model.unseenOhms * pastAmps;
    double overpotential = scale * profileVolts + belief.mean(FAST_RESISTANCE) * model.fastVolts;
    double loadVolts = loadVolts(overpotential + model.voltsPerSoc * depletion, window.seconds());
    boolean charging = recentSignedVolts > recentLoadVolts / 2;
    double pastOhms = scale * model.unseenOhms + model.voltsPerSoc * model.unseenSocPerAmp;
    sensitivities[SOC] = model.voltsPerSoc;
    sensitivities[STRETCH] = -model.voltsPerSoc * (1 - soc);
    sensitivities[RESISTANCE] = profileVolts;
    sensitivities[FAST_RESISTANCE] = model.fastVolts;
    sensitivities[REST_ERROR] = model.restErrorVolts(surface);
    sensitivities[LOAD_ERROR] = model.loadErrorFraction(surface, charging) * loadVolts;
    sensitivities[PAST_HYSTERESIS] = excitation.hysteresisDoubt() * model.hysteresisVolts(surface);
    sensitivities[PAST_LOAD] = pastOhms * excitation.earlyAmps();
    sensitivities[PAST_C_RATE] = pastOhms * capacityAmpHours;

    misfitVolts = window.volts() - model.restVolts - overpotential;
    double lastingVolts =
        SENSOR_VOLTS
            + spread.foreignness()
                * (FOREIGN_REST_ERRORS * sensitivities[REST_ERROR]
                    + FOREIGN_LOAD_ERRORS * sensitivities[LOAD_ERROR]);
    double likelihood = weigh(sharedNoise + ownNoise(model, window, overpotential), lastingVolts);
    belief.confine(SOC, model.lowestSoc(), 1);
    belief.confine(RESISTANCE, -0.8, 4);
    belief.confine(FAST_RESISTANCE, -0.9 - belief.mean(RESISTANCE), 10);
    relieveStrain(window.seconds());
    return likelihood;
  }

  private static double ownNoise(VoltageModel model, Window window, double overpotential) {
    // A lone first sample says nothing of the fast branches.
    double loneVolts = window.seconds() == 0 ? LONE_SAMPLE_SHARE * overpotential : 0;
    double jitterVolts = JITTER_SHARE * model.fastOhms * window.jitterAmps();
    return square(NOISE_VOLTS) + square(model.bendVolts) + square(jitterVolts) + square(loneVolts);
  }

  /** A model error far beyond its usual size more likely means that the count has gone astray. */
  private void relieveStrain(double seconds) {
    double strain = Math.abs(belief.mean(REST_ERROR)) / REST_ERROR_DEVIATION - STRAIN_DEVIATIONS;
    if (strain > 0) {
      belief.widen(SOC, square(STRAIN_SOC_PER_ROOT_HOUR * Math.min(strain, 10)) * seconds / 3600);
    }
  }

  private double loadVolts(double overpotential, double seconds) {
    double share = seconds == 0 ? 1 : seconds / (seconds + LOAD_MEMORY_SECONDS);
    recentLoadVolts += share * (Math.abs(overpotential) - recentLoadVolts);
    recentSignedVolts += share * (overpotential - recentSignedVolts);
    return (recentLoadVolts + Math.abs(overpotential)) / 2;
  }

  private double part(int state) {
    return sensitivities[state] * belief.mean(state);
  }

  /** Heavy tails: a surprise far beyond its deviation is taken as a noisy reading. */
  private double weigh(double noiseVariance, double lastingVolts) {
    double slowVariance =
        square(sensitivities[REST_ERROR])
            + square(sensitivities[LOAD_ERROR])
            + square(sensitivities[SOC] * deviation());
    misfitDeviations = misfitVolts / Math.sqrt(noiseVariance + slowVariance);
    double surprise = misfitVolts - part(REST_ERROR) - part(LOAD_ERROR);
    double variance = belief.project(sensitivities) + noiseVariance;
    double squared = square(surprise) / variance;
    belief.correct(
        surprise,
        lastingVolts - belief.projectLean(sensitivities),
        variance * Math.max(1, squared / OUTLIER_SQUARE));
    double tail = 1 + squared / OUTLIER_SQUARE;
    return -(StrictMath.log(variance) + (OUTLIER_SQUARE + 1) * StrictMath.log(tail)) / 2;
  }

  void absorb(Hypothesis other) {
    challenger &= other.challenger;
    weight += other.weight;
    belief.absorb(other.belief, other.weight / weight);
  }

  void copy(Hypothesis other) {
    belief.copy(other.belief);
    weight = other.weight;
    challenger = other.challenger;
    recentLoadVolts = other.recentLoadVolts;
    recentSignedVolts = other.recentSignedVolts;
  }

  void save(StateWriter out) {
    belief.save(
        out.putDouble(weight)
            .putBoolean(challenger)
            .putDouble(recentLoadVolts)
            .putDouble(recentSignedVolts));
  }

  void restore(StateReader in) {
    weight = in.getDouble();
    challenger = in.getBoolean();
    recentLoadVolts = in.getDouble();
    recentSignedVolts = in.getDouble();
    belief.restore(in);
  }

  private static double square(double value) {
    return value * value;
  }
}
