package org.packgate.lib.telemetry;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A value in a record, by its VSS name under {@code Vehicle.Powertrain.TractionBattery}. */
public enum Signal {
  VOLTAGE(1, "CurrentVoltage", 3),
  CURRENT(2, "CurrentCurrent", 3),
  TEMPERATURE(3, "Temperature.Average", 1),
  TEMPERATURE_MIN(4, "Temperature.Min", 1),
  TEMPERATURE_MAX(5, "Temperature.Max", 1),
  CELL_VOLTAGE_MIN(6, "CellVoltage.Min", 3),
  CELL_VOLTAGE_MAX(7, "CellVoltage.Max", 3),
  CHARGE(8, "StateOfCharge.Current", 2),
  CHARGE_DISPLAYED(9, "StateOfCharge.Displayed", 2),
  HEALTH(10, "StateOfHealth", 2),
  ENERGY(13, "StateOfCharge.CurrentEnergy", 3),
  TIME_TO_FULL(14, "Charging.TimeToComplete", 0),
  CHARGED_ENERGY(27, "AccumulatedChargedEnergy", 2),
  CONSUMED_ENERGY(28, "AccumulatedConsumedEnergy", 2),
  CHARGED_THROUGHPUT(29, "AccumulatedChargedThroughput", 1),
  CONSUMED_THROUGHPUT(30, "AccumulatedConsumedThroughput", 1),
  // The rest are not in VSS.
  BRIDGED(31, "Bridged", 0),
  CHARGE_USABLE(15, "StateOfCharge.Usable", 2),
  CHARGE_AVAILABLE(16, "StateOfCharge.Available", 2),
  TIME_TO_EMPTY(17, "TimeToEmpty", 0),
  DISCHARGE_POWER(18, "AvailablePower.Discharge", 0),
  CHARGE_POWER(19, "AvailablePower.Charge", 0),
  RESISTANCE_GROWTH(20, "ResistanceGrowth", 1),
  LIFE_CYCLES(21, "RemainingLife.Cycles", 0),
  LIFE_CYCLES_LOW(22, "RemainingLife.CyclesLow", 0),
  LIFE_CYCLES_HIGH(23, "RemainingLife.CyclesHigh", 0),
  LIFE_DAYS(24, "RemainingLife.Days", 0),
  LIFE_KNEE(25, "RemainingLife.Knee", 0),
  AGE_CYCLES(26, "EquivalentCycles", 1),
  /** 0 parked, 1 driving, 2 charging. */
  ACTIVITY(32, "Activity", 0),
  CHARGE_LOW(11, "StateOfCharge.Low", 2),
  CHARGE_HIGH(12, "StateOfCharge.High", 2);

  private static final Map<Integer, Signal> BY_TAG =
      Stream.of(values()).collect(Collectors.toMap(signal -> signal.tag, signal -> signal));

  /** Stands for the signal in the outbox and in the compact format, so it never changes. */
  final int tag;

  final String key;
  final int decimals;

  Signal(int tag, String key, int decimals) {
    this.tag = tag;
    this.key = key;
    this.decimals = decimals;
  }

  /** Null for one that a later version added. */
  static @Nullable Signal withTag(int tag) {
    return BY_TAG.get(tag);
  }
}
