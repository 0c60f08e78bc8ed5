package org.packgate.lib.profiles;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.packgate.api.pack.ChargeEfficiency;
import org.packgate.api.pack.ChargeEfficiency.Quadratic;
import org.packgate.api.pack.ColdLoss;
import org.packgate.api.pack.CountingModel;
import org.packgate.api.pack.Curve;
import org.packgate.api.pack.RateTable;
import org.packgate.lib.json.Field;

/** Reads a profile's {@code counting} section. */
final class CountingReader {
  private static final double LEAST_SHARE = 0.5;
  private static final double MOST_SHARE = 2;
  private static final double MOST_CAPACITY_FACTOR = 100;
  private static final double MOST_RATE_C = 100;
  private static final double COLDEST = -80;
  private static final double HOTTEST = 150;

  /** Bounds the work of each sample, which walks these lists. */
  private static final int MOST_POINTS = 64;

  /** A fitted line may pass a little beyond what is possible. */
  private static final double SLACK = 0.1;

  private CountingReader() {}

  static CountingModel read(Field section, double leastVolts, double mostVolts) throws IOException {
    requireOnly(
        section,
        "self_discharge_per_month",
        "charge_share",
        "discharge_share",
        "capacity_factor",
        "efficiency",
        "cold_loss",
        "segments",
        "alpha",
        "beta",
        "delta");
    ChargeEfficiency efficiency =
        section.has("efficiency") ? efficiency(section.get("efficiency")) : null;
    return new CountingModel(
        section.number(
            "self_discharge_per_month", 0, 1, CountingModel.DEFAULT.selfDischargePerMonth()),
        new CountingModel.Factors(
            share(section, "charge_share"),
            share(section, "discharge_share"),
            section.has("capacity_factor")
                ? table(section.get("capacity_factor"), LEAST_SHARE, MOST_CAPACITY_FACTOR)
                : null),
        efficiency,
        section.has("cold_loss") ? coldLoss(section.get("cold_loss")) : null,
        piecewise(section, leastVolts, mostVolts));
  }

  private static void requireOnly(Field field, String... names) throws IOException {
    if (field.isNumber()) {
      throw field.wrong("must be an object");
    }
    field.allowOnly(List.of(names));
  }

  private static RateTable share(Field section, String name) throws IOException {
    return section.has(name)
        ? table(section.get(name), LEAST_SHARE, MOST_SHARE)
        : RateTable.constant(1);
  }

  private static RateTable table(Field field, double min, double max) throws IOException {
    if (field.isNumber()) {
      return RateTable.constant(field.number(min, max));
    }
    double[][] values = ProfileReader.rows(field, min, max);
    try {
      return new RateTable(
          field.get("rate_c").numbers(0, MOST_RATE_C),
          field.get("celsius").numbers(COLDEST, HOTTEST),
          values);
    } catch (IllegalArgumentException e) {
      throw field.wrong("is not a table: " + e.getMessage());
    }
  }

  /** Either measured values, which are fitted here, or coefficients. */
  private static ChargeEfficiency efficiency(Field field) throws IOException {
    if (field.isNumber() || !(field.has("slope_per_c") || field.has("intercept"))) {
      return AmpereHourFit.efficiency(table(field, LEAST_SHARE, 1 + SLACK));
    }
    if (field.has("values")) {
      throw field.wrong("has both values and coefficients; give one or the other");
    }
    double[] rates = range(field.get("rate_c"), 0, MOST_RATE_C);
    double[] celsius = range(field.get("celsius"), COLDEST, HOTTEST);
    ChargeEfficiency model =
        new ChargeEfficiency(
            quadratic(field.get("slope_per_c")),
            quadratic(field.get("intercept")),
            rates[0],
            rates[1],
            celsius[0],
            celsius[1]);
    for (double rateC : rates) {
      for (int degree = (int) Math.floor(celsius[0]); degree <= Math.ceil(celsius[1]); degree++) {
        if (model.at(rateC, degree) < LEAST_SHARE - SLACK) {
          throw field.wrong(
              "falls below "
                  + (LEAST_SHARE - SLACK)
                  + " at "
                  + rateC
                  + " C and "
                  + degree
                  + " degC");
        }
      }
    }
    return model;
  }

  private static Quadratic quadratic(Field field) throws IOException {
    double[] terms = field.numbers(-10, 10);
    if (terms.length != 3) {
      throw field.wrong("needs 3 numbers: the constant, and the terms in degC and degC squared");
    }
    return new Quadratic(terms[0], terms[1], terms[2]);
  }

  private static double[] range(Field field, double min, double max) throws IOException {
    double[] ends = field.numbers(min, max);
    if (ends.length != 2 || ends[0] > ends[1]) {
      throw field.wrong("must be a range: [lowest, highest]");
    }
    return ends;
  }

  /** Either measured values, which are fitted here, or lines. */
  private static ColdLoss coldLoss(Field field) throws IOException {
    requireOnly(field, "lines", "celsius", "values");
    if (!field.has("lines")) {
      return AmpereHourFit.coldLoss(byCelsius(field, 0, 1));
    }
    if (field.has("values")) {
      throw field.wrong("has both values and lines; give one or the other");
    }
    List<ColdLoss.Line> lines = new ArrayList<>();
    for (Field item : points(field.get("lines"))) {
      double[] celsius = range(item.get("celsius"), COLDEST, HOTTEST);
      if (!lines.isEmpty() && celsius[0] != lines.get(lines.size() - 1).toCelsius()) {
        throw item.get("celsius").wrong("must start where the line before it ends");
      }
      ColdLoss.Line line =
          new ColdLoss.Line(
              celsius[0],
              celsius[1],
              item.get("at_zero").number(-100, 100),
              item.get("per_degree").number(-1, 1));
      if (Math.max(line.at(celsius[0]), line.at(celsius[1])) > 1 + SLACK) {
        throw item.wrong(
            "loses more than the whole capacity; give a share of it, not ampere-hours");
      }
      lines.add(line);
    }
    return new ColdLoss(lines);
  }

  private static CountingModel.Piecewise piecewise(
      Field section, double leastVolts, double mostVolts) throws IOException {
    Curve segments = null;
    double[] fits = {};
    if (section.has("segments")) {
      Field field = section.get("segments");
      requireOnly(field, "voltage_v", "soc", "r_squared");
      double[] socs = field.get("soc").numbers(-SLACK, 1 + SLACK);
      segments = curve(field, field.get("voltage_v"), leastVolts, mostVolts, socs);
      if (socs.length < 2
          || IntStream.range(1, socs.length).anyMatch(i -> socs[i] <= socs[i - 1])) {
        throw field.get("soc").wrong("must rise from each breakpoint to the next");
      }
      if (field.has("r_squared")) {
        fits = field.get("r_squared").numbers(0, 1);
        if (fits.length != socs.length - 1) {
          throw field
              .get("r_squared")
              .wrong("needs " + (socs.length - 1) + " numbers, one for each segment");
        }
      }
    }
    return new CountingModel.Piecewise(
        segments,
        Arrays.stream(fits).boxed().toList(),
        section.has("alpha")
            ? byCelsius(section.get("alpha"), 0, 1 + SLACK)
            : CountingModel.Piecewise.PUBLISHED.alphaByCelsius(),
        section.number("beta", -0.2, 0.2, 0),
        section.number("delta", -0.2, 0.2, 0));
  }

  private static Curve byCelsius(Field field, double min, double max) throws IOException {
    return field.isNumber()
        ? new Curve(new double[] {25}, new double[] {field.number(min, max)})
        : curve(
            field, field.get("celsius"), COLDEST, HOTTEST, field.get("values").numbers(min, max));
  }

  private static Curve curve(Field field, Field axis, double min, double max, double[] values)
      throws IOException {
    points(axis);
    try {
      return new Curve(axis.numbers(min, max), values);
    } catch (IllegalArgumentException e) {
      throw field.wrong("is not a curve: " + e.getMessage());
    }
  }

  private static List<Field> points(Field list) throws IOException {
    if (list.items().isEmpty() || list.items().size() > MOST_POINTS) {
      throw list.wrong("must have 1 to " + MOST_POINTS + " entries");
    }
    return list.items();
  }
}
