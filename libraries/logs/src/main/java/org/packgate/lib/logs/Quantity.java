package org.packgate.lib.logs;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The columns of the Battery Data Format that a sample is made from. */
enum Quantity {
  TIME("Test Time / s", "test_time_second"),
  VOLTAGE("Voltage / V", "voltage_volt"),
  CURRENT("Current / A", "current_ampere"),
  UNIX_TIME("Unix Time / s", "unix_time_second"),
  SURFACE("Surface Temperature / degC", "surface_temperature_celsius"),
  AMBIENT("Ambient Temperature / degC", "ambient_temperature_celsius"),
  T1("Temperature T1 / degC", "temperature_t1_celsius"),
  T2("Temperature T2 / degC", "temperature_t2_celsius"),
  T3("Temperature T3 / degC", "temperature_t3_celsius"),
  T4("Temperature T4 / degC", "temperature_t4_celsius"),
  T5("Temperature T5 / degC", "temperature_t5_celsius");

  static final List<Quantity> REQUIRED = List.of(TIME, VOLTAGE, CURRENT);
  static final List<Quantity> PROBES = List.of(T1, T2, T3, T4, T5);

  private final String label;
  private final String labelKey;
  private final String machineKey;

  Quantity(String label, String machineName) {
    this.label = label;
    labelKey = key(label);
    machineKey = key(machineName);
  }

  String label() {
    return label;
  }

  /** The quantity of this name, whatever its letter case, spacing and punctuation. */
  static Optional<Quantity> named(String name) {
    String key = key(name);
    return Arrays.stream(values())
        .filter(q -> q.labelKey.equals(key) || q.machineKey.equals(key))
        .findFirst();
  }

  private static String key(String name) {
    StringBuilder key = new StringBuilder();
    name.toLowerCase(Locale.ROOT)
        .replace("°", "deg")
        .codePoints()
        .filter(Character::isLetterOrDigit)
        .forEach(key::appendCodePoint);
    return key.toString();
  }
}
