package org.packgate.api.estimate;

/**
 * What the pack can still give and take. A figure that does not apply now is NaN.
 *
 * @param socUsable the charge between the first cell being empty and the first being full
 * @param socAvailable the share of the capacity that can be drawn at this temperature and load
 * @param energyWattHours what that gives at the terminals
 * @param secondsToEmpty at the recent mean load, while discharging
 * @param secondsToFull at the present current and then constant voltage, while charging
 * @param dischargeWatts the most for 10 s before a cell reaches its lowest voltage
 * @param chargeWatts the most for 10 s before a cell reaches its highest voltage
 */
public record Outlook(
    double socUsable,
    double socAvailable,
    double energyWattHours,
    double secondsToEmpty,
    double secondsToFull,
    double dischargeWatts,
    double chargeWatts) {}
