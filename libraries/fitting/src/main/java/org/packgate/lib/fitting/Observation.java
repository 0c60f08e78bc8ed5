package org.packgate.lib.fitting;

/**
 * The mean of a few seconds of a log: one equation of the regression.
 *
 * @param factors what multiplies each table of the {@link Circuit}
 * @param evidence how much of an independent reading this is
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to copy.
record Observation(
    int log,
    double soc,
    double celsius,
    double volts,
    double[] factors,
    double seconds,
    double evidence) {}
