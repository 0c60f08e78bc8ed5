package org.packgate.acquisition.simulator;

/** All that a simulation depends on beside the pack. A C-rate is rated capacities an hour. */
public record Scenario(
    long seed, Cells cells, Ageing ageing, Climate climate, Usage usage, Sensor sensor) {
  /** What an empty configuration file gives. */
  public static final Scenario DEFAULT =
      new Scenario(
          1,
          new Cells(0.9, 1, 0.01, 0.02, 0.004),
          new Ageing(1, 0),
          new Climate(20, 5, 0),
          new Usage(1, 30, 0.35, 0.3, 3),
          new Sensor(0.005, 0.005, 0.003, 0.002, 0.001, 0.001));

  /**
   * The cells at the start.
   *
   * @param spread the standard deviation of their capacity and charge; resistance differs by five
   *     times as much and self-discharge by twenty
   * @param selfDischarge the share of the capacity lost in 30 days at 25 °C
   * @param chargeLoss the share of the charge that is not stored, at 0.5 C and 25 °C
   */
  public record Cells(
      double soc, double soh, double spread, double selfDischarge, double chargeLoss) {}

  /**
   * How the cells wear.
   *
   * @param rate 1 is natural and 0 is never
   * @param kneeSoh the health below which fade speeds up; 0 for no knee
   */
  public record Ageing(double rate, double kneeSoh) {}

  /** The air: its mean, and how far it swings to each side over a day and over a year. */
  public record Climate(double meanCelsius, double dailyCelsius, double yearlyCelsius) {
    /** A run starts on a spring morning, as both swings rise through the mean. */
    double celsiusAt(double seconds) {
      double dayAngle = 2 * Math.PI * seconds / Schedule.DAY_SECONDS;
      return meanCelsius
          + dailyCelsius * StrictMath.sin(dayAngle)
          + yearlyCelsius * StrictMath.sin(dayAngle / 365);
    }
  }

  /**
   * The vehicle's days.
   *
   * @param driveC about the mean current of a drive
   * @param fullChargeDays every so many days the charge is a full one; 0 for never
   */
  public record Usage(
      double stepSeconds,
      double parkedStepSeconds,
      double driveC,
      double chargeC,
      int fullChargeDays) {}

  /** The sensors' faults. Noise is a standard deviation, and volts are for one cell. */
  public record Sensor(
      double offsetC,
      double gainError,
      double noiseC,
      double resolutionC,
      double noiseVolts,
      double resolutionVolts) {
    public static final Sensor EXACT = new Sensor(0, 0, 0, 0, 0, 0);
  }

  public Scenario withSeed(long other) {
    return new Scenario(other, cells, ageing, climate, usage, sensor);
  }

  public Scenario with(Cells other) {
    return new Scenario(seed, other, ageing, climate, usage, sensor);
  }

  public Scenario with(Ageing other) {
    return new Scenario(seed, cells, other, climate, usage, sensor);
  }

  public Scenario with(Climate other) {
    return new Scenario(seed, cells, ageing, other, usage, sensor);
  }

  public Scenario with(Usage other) {
    return new Scenario(seed, cells, ageing, climate, other, sensor);
  }

  public Scenario with(Sensor other) {
    return new Scenario(seed, cells, ageing, climate, usage, other);
  }
}
