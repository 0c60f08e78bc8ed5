package org.packgate.estimation.counting;

/** A {@link CountingConfig} as plain values. A C-rate is capacities an hour. */
record Tuning(
    double offsetC,
    double gainError,
    double voltageSigmaVolts,
    double restBandC,
    double restSeconds) {
  static Tuning of(CountingConfig config) {
    return new Tuning(
        config.sensor_offset(),
        config.sensor_gain(),
        config.voltage_error(),
        config.sensor_offset() + config.rest_margin(),
        config.rest_minutes() * 60);
  }
}
