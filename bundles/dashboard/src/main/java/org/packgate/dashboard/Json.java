package org.packgate.dashboard;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Numbers as the JSON has them. */
final class Json {
  private Json() {}

  /** To four decimals; null if unknown. */
  static @Nullable Double figure(double value) {
    return Double.isFinite(value) ? Math.rint(1e4 * value) / 1e4 : null;
  }

  static List<@Nullable Double> figures(int count, IntToDoubleFunction values) {
    List<@Nullable Double> figures = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      figures.add(figure(values.applyAsDouble(i)));
    }
    return figures;
  }
}
