package org.packgate.cli.init;

import java.util.Map;

/** The commonest pack behind a CAN preset, from its maker's published figures. */
record Vehicle(String pack, String capacity, String series, String parallel) {
  static final Map<String, Vehicle> BY_PRESET =
      Map.of(
          "bmw-i3", new Vehicle("33 kWh", "94", "96", "1"),
          "hyundai-ioniq", new Vehicle("28 kWh", "39", "96", "2"),
          "hyundai-kona", new Vehicle("64 kWh", "60", "98", "3"),
          "nissan-leaf", new Vehicle("40 kWh", "56.3", "96", "2"));
}
