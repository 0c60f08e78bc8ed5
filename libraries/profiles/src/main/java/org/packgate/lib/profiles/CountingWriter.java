package org.packgate.lib.profiles;

import java.util.LinkedHashMap;
import java.util.Map;
import org.packgate.api.pack.ChargeEfficiency;
import org.packgate.api.pack.ColdLoss;
import org.packgate.api.pack.CountingModel;
import org.packgate.api.pack.Curve;
import org.packgate.api.pack.RateTable;

/** Lays out a profile's {@code counting} section for {@link CountingReader}. */
final class CountingWriter {
  private CountingWriter() {}

  static Map<String, Object> fields(CountingModel model) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("self_discharge_per_month", model.selfDischargePerMonth());
    fields.put("charge_share", table(model.factors().charge()));
    fields.put("discharge_share", table(model.factors().discharge()));
    RateTable capacity = model.factors().capacity();
    if (capacity != null) {
      fields.put("capacity_factor", table(capacity));
    }
    ChargeEfficiency efficiency = model.efficiency();
    if (efficiency != null) {
      fields.put("efficiency", efficiency(efficiency));
    }
    ColdLoss coldLoss = model.coldLoss();
    if (coldLoss != null) {
      fields.put(
          "cold_loss",
          Map.of("lines", coldLoss.lines().stream().map(CountingWriter::line).toList()));
    }
    CountingModel.Piecewise piecewise = model.piecewise();
    Curve segments = piecewise.socByVolts();
    if (segments != null) {
      Map<String, Object> curve = curve("voltage_v", "soc", segments);
      if (!piecewise.rSquared().isEmpty()) {
        curve.put(
            "r_squared", piecewise.rSquared().stream().mapToDouble(Double::doubleValue).toArray());
      }
      fields.put("segments", curve);
    }
    fields.put("alpha", curve("celsius", "values", piecewise.alphaByCelsius()));
    fields.put("beta", piecewise.beta());
    fields.put("delta", piecewise.delta());
    return fields;
  }

  private static Map<String, Object> efficiency(ChargeEfficiency model) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("rate_c", new double[] {model.leastRateC(), model.mostRateC()});
    fields.put("celsius", new double[] {model.coldestCelsius(), model.warmestCelsius()});
    fields.put("slope_per_c", terms(model.slopePerC()));
    fields.put("intercept", terms(model.intercept()));
    return fields;
  }

  private static double[] terms(ChargeEfficiency.Quadratic quadratic) {
    return new double[] {quadratic.constant(), quadratic.linear(), quadratic.square()};
  }

  private static Map<String, Object> line(ColdLoss.Line line) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("celsius", new double[] {line.fromCelsius(), line.toCelsius()});
    fields.put("at_zero", line.atZeroCelsius());
    fields.put("per_degree", line.perCelsius());
    return fields;
  }

  private static Map<String, Object> curve(String axis, String values, Curve curve) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put(axis, curve.xs());
    fields.put(values, curve.ys());
    return fields;
  }

  private static Map<String, Object> table(RateTable table) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("rate_c", table.ratesC());
    fields.put("celsius", table.celsius());
    fields.put("values", table.values());
    return fields;
  }
}
