package org.packgate.acquisition.can;

import java.util.Locale;

/** From a signal's value to the unit of its {@link Quantity}. */
record Conversion(double scale, double offset) {
  static final Conversion NONE = new Conversion(1, 0);

  /** By the unit that the DBC file gives. */
  static Conversion from(String unit) {
    return switch (unit.toLowerCase(Locale.ROOT).replaceAll("deg|[^a-z]", "")) {
      case "mv", "ma" -> new Conversion(0.001, 0);
      case "k", "kelvin" -> new Conversion(1, -273.15);
      case "f", "fahrenheit" -> new Conversion(5.0 / 9, -160.0 / 9);
      default -> NONE;
    };
  }

  Conversion negated() {
    return new Conversion(-scale, -offset);
  }

  double apply(double value) {
    return value * scale + offset;
  }
}
