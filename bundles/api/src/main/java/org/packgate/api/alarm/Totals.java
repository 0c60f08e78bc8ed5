package org.packgate.api.alarm;

/**
 * The pack's use over the gateway's whole life. No figure ever falls, not even after a power cut.
 *
 * @param cycles the charge drawn over the rated capacity
 */
public record Totals(
    double chargedAmpHours,
    double dischargedAmpHours,
    double chargedWattHours,
    double dischargedWattHours,
    double cycles,
    double hotSeconds,
    double coldSeconds,
    double nearFullSeconds,
    double nearEmptySeconds,
    int deepDischarges) {}
