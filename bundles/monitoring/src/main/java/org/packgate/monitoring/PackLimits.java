package org.packgate.monitoring;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.packgate.api.alarm.Alarm;
import org.packgate.api.estimate.CellStates;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.pack.Pack;
import org.packgate.api.sample.Sample;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/** Holds each sample against the limits on the pack itself. */
final class PackLimits {
  private static final double CHARGING_C_RATE = 0.05;
  private static final double LIGHT_LOAD_C_RATE = 0.1;

  /** Longer than braking lasts. */
  private static final double CHARGING_SECONDS = 30;

  /** Long enough for the cells to settle after a load. */
  private static final double SETTLING_SECONDS = 60;

  private static final double DRIFT_EVERY_SECONDS = 600;

  /** One limit, with the words for it: what was read, in which unit, and on which side. */
  private record Rule(String kind, Limit limit, String unit) {}

  private final Pack pack;
  private final AlarmBook book;
  private final List<Rule> rules = new ArrayList<>();
  private final Rule high;
  private final Rule low;
  private final Rule charge;
  private final Rule discharge;
  private final Rule hot;
  private final Rule cold;
  private final Rule coldCharge;
  private final Rule rise;
  private final Rule imbalance;
  private final Rule drift;
  private final Warming warming = new Warming();
  private double driftDueSeconds;

  PackLimits(MonitoringConfig config, Pack pack, AlarmBook book) {
    this.pack = pack;
    this.book = book;
    double debounce = config.debounce_seconds();
    double top = pack.cell().maxVolts();
    double rated = pack.ratedAmpHours();
    high =
        rule(
            "cell_voltage_high",
            "V",
            new Limit(
                given(config.cell_voltage_high(), top, 1.01, 1.02, 1.04),
                1,
                0.005 * top,
                debounce));
    low =
        rule(
            "cell_voltage_low",
            "V",
            new Limit(
                given(config.cell_voltage_low(), pack.cell().minVolts(), 0.99, 0.95, 0.88),
                -1,
                0.02 * top,
                debounce));
    charge =
        rule(
            "charge_current",
            "A",
            new Limit(given(config.charge_current(), rated, 3, 4, 6), 1, 0.05 * rated, debounce));
    discharge =
        rule(
            "discharge_current",
            "A",
            new Limit(
                given(config.discharge_current(), rated, 6, 8, 12), 1, 0.05 * rated, debounce));
    hot = rule("temperature_high", "°C", new Limit(config.temperature_high(), 1, 2, debounce));
    cold = rule("temperature_low", "°C", new Limit(config.temperature_low(), -1, 2, debounce));
    coldCharge =
        rule("cold_charge", "°C", new Limit(config.cold_charge(), -1, 1, CHARGING_SECONDS));
    rise =
        rule(
            "temperature_rise",
            "°C a minute",
            new Limit(config.temperature_rise(), 1, 0.3 * config.temperature_rise()[0], 0));
    imbalance =
        rule(
            "cell_imbalance",
            "V",
            new Limit(
                config.cell_imbalance(), 1, 0.2 * config.cell_imbalance()[0], SETTLING_SECONDS));
    drift =
        rule(
            "cell_drift",
            "points",
            new Limit(config.cell_drift(), 1, 0.25 * config.cell_drift()[0], 0));
  }

  void accept(
      Sample sample, Extremes read, @Nullable ChargeEstimate estimate, @Nullable CellStates cells) {
    double rate = read.amps() / pack.ratedAmpHours();
    hold(high, read.highVolts(), sample, read.highCell(), "is at");
    hold(low, read.lowVolts(), sample, read.lowCell(), "is at");
    hold(charge, read.amps(), sample, 0, "is charging at");
    hold(discharge, -read.amps(), sample, 0, "is discharging at");
    hold(hot, read.hottest(), sample, 0, "is at");
    hold(cold, read.coldest(), sample, 0, "is at");
    hold(
        coldCharge,
        rate <= CHARGING_C_RATE ? Double.POSITIVE_INFINITY : rate > 0 ? read.coldest() : Double.NaN,
        sample,
        0,
        "is charging at");
    hold(rise, warming.accept(read.hottest(), sample), sample, 0, "is warming by");
    // Near full and empty the curve is steep, and sound cells lie far apart.
    boolean comparable =
        read.highCell() > 0
            && Math.abs(rate) < LIGHT_LOAD_C_RATE
            && (estimate == null || (estimate.soc() > 0.15 && estimate.soc() < 0.92));
    hold(
        imbalance,
        comparable ? read.highVolts() - read.lowVolts() : Double.NaN,
        sample,
        read.lowCell(),
        "is below the highest by");
    if (cells != null && estimate != null && sample.elapsedSeconds() >= driftDueSeconds) {
      driftDueSeconds = sample.elapsedSeconds() + DRIFT_EVERY_SECONDS;
      Stray stray = Stray.of(cells, estimate.soc());
      hold(drift, stray.points(), sample, stray.cell(), "has drifted from the others by");
    }
  }

  void save(StateWriter out) {
    rules.forEach(rule -> rule.limit().save(out));
    warming.save(out);
    out.putDouble(driftDueSeconds);
  }

  void restore(StateReader in) {
    rules.forEach(rule -> rule.limit().restore(in));
    warming.restore(in);
    driftDueSeconds = in.getDouble();
  }

  private void hold(Rule rule, double value, Sample sample, int cell, String verb) {
    if (!rule.limit().ignores(value)) {
      judge(rule, value, sample, cell, verb);
    }
  }

  private void judge(Rule rule, double value, Sample sample, int cell, String verb) {
    Alarm.Severity before = rule.limit().severity();
    rule.limit().accept(value, sample);
    if (rule.limit().severity() != before) {
      book.set(
          rule.kind(),
          rule.limit().severity(),
          () ->
              (cell > 0 ? "cell " + cell : rule.unit().equals("V") ? "the mean cell" : "the pack")
                  + " "
                  + verb
                  + " "
                  + figure(value)
                  + " "
                  + rule.unit()
                  + "; the limit is "
                  + figure(rule.limit().passed()));
    }
  }

  private Rule rule(String kind, String unit, Limit limit) {
    Rule rule = new Rule(kind, limit, unit);
    rules.add(rule);
    return rule;
  }

  private static double[] given(double @Nullable [] tiers, double unit, double... usual) {
    return tiers != null && tiers.length > 0
        ? tiers
        : Arrays.stream(usual).map(factor -> factor * unit).toArray();
  }

  private static String figure(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).round(new MathContext(4)).stripTrailingZeros().toPlainString()
        : "?";
  }
}
