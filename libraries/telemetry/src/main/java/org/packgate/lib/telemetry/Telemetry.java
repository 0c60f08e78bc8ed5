package org.packgate.lib.telemetry;

import java.nio.ByteBuffer;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.packgate.api.alarm.Totals;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.estimate.HealthEstimate;
import org.packgate.api.estimate.LifeForecast;
import org.packgate.api.estimate.Outlook;
import org.packgate.api.estimate.ResistanceEstimate;
import org.packgate.api.sample.Readings;
import org.packgate.api.sample.Sample;
import org.packgate.api.stage.StageContext;

/** One record, in VSS units and in no wire format yet. */
public final class Telemetry {
  /** Above the longest that {@link #toBytes} gives. */
  public static final int MOST_BYTES = 10_500;

  private static final int TIMES_BYTES = 3 * Double.BYTES;
  private static final int VALUE_BYTES = 1 + Float.BYTES;

  private final double elapsedSeconds;
  private final double sourceSeconds;
  private final double unixSeconds;
  private final Map<Signal, Float> values = new EnumMap<>(Signal.class);
  private final Map<Series, short[]> series = new EnumMap<>(Series.class);

  private Telemetry(double elapsedSeconds, double sourceSeconds, double unixSeconds) {
    this.elapsedSeconds = elapsedSeconds;
    this.sourceSeconds = sourceSeconds;
    this.unixSeconds = unixSeconds;
  }

  public static Telemetry of(
      Sample sample, @Nullable ChargeEstimate charge, @Nullable HealthEstimate health) {
    Telemetry record =
        new Telemetry(sample.elapsedSeconds(), sample.timeSeconds(), sample.unixSeconds());
    record.put(Signal.VOLTAGE, sample.voltageVolts());
    record.put(Signal.CURRENT, sample.currentAmps());
    record.put(Signal.TEMPERATURE, sample.temperatureCelsius());
    record.put(Signal.TEMPERATURE_MIN, sample.cellCelsius().min());
    record.put(Signal.TEMPERATURE_MAX, sample.cellCelsius().max());
    record.put(Signal.CELL_VOLTAGE_MIN, sample.cellVolts().min());
    record.put(Signal.CELL_VOLTAGE_MAX, sample.cellVolts().max());
    record.put(Signal.CHARGE_DISPLAYED, percent(sample.bmsSoc()));
    record.put(Signal.BRIDGED, sample.isBridged() ? 1 : Double.NaN);
    if (charge != null) {
      record.put(Signal.CHARGE, percent(charge.soc()));
      record.put(Signal.CHARGE_LOW, percent(charge.low()));
      record.put(Signal.CHARGE_HIGH, percent(charge.high()));
    }
    if (health != null) {
      record.put(Signal.HEALTH, percent(health.soh()));
    }
    return record;
  }

  /** Adds what changes too slowly to be worth its bytes in every record. */
  public void addSlowFindings(StageContext context) {
    Outlook outlook = context.latest(Outlook.class);
    if (outlook != null) {
      put(Signal.ENERGY, outlook.energyWattHours() / 1000);
      put(Signal.TIME_TO_FULL, outlook.secondsToFull());
      put(Signal.CHARGE_USABLE, percent(outlook.socUsable()));
      put(Signal.CHARGE_AVAILABLE, percent(outlook.socAvailable()));
      put(Signal.TIME_TO_EMPTY, outlook.secondsToEmpty());
      put(Signal.DISCHARGE_POWER, outlook.dischargeWatts());
      put(Signal.CHARGE_POWER, outlook.chargeWatts());
    }
    ResistanceEstimate resistance = context.latest(ResistanceEstimate.class);
    if (resistance != null) {
      put(Signal.RESISTANCE_GROWTH, 100 * resistance.growth());
    }
    Totals totals = context.latest(Totals.class);
    if (totals != null) {
      put(Signal.CHARGED_ENERGY, totals.chargedWattHours() / 1000);
      put(Signal.CONSUMED_ENERGY, totals.dischargedWattHours() / 1000);
      put(Signal.CHARGED_THROUGHPUT, totals.chargedAmpHours());
      put(Signal.CONSUMED_THROUGHPUT, totals.dischargedAmpHours());
    }
    LifeForecast life = context.latest(LifeForecast.class);
    if (life != null && Double.isFinite(life.endCycle())) {
      put(Signal.AGE_CYCLES, life.ageCycles());
      put(Signal.LIFE_CYCLES, life.cyclesUntil(life.endCycle()));
      put(Signal.LIFE_CYCLES_LOW, life.cyclesUntil(life.endLow()));
      put(Signal.LIFE_CYCLES_HIGH, life.cyclesUntil(life.endHigh()));
      put(Signal.LIFE_DAYS, life.daysUntil(life.endCycle()));
      put(Signal.LIFE_KNEE, life.knee() ? 1 : 0);
    }
  }

  /** Adds each cell's voltage and each probe's temperature. */
  public void addCells(Sample sample) {
    put(Series.CELL_VOLTS, sample.cellVolts());
    put(Series.CELL_CELSIUS, sample.cellCelsius());
  }

  /** The same record with this wall time; NaN for none. */
  public Telemetry at(double unixSeconds) {
    Telemetry dated = new Telemetry(elapsedSeconds, sourceSeconds, unixSeconds);
    dated.values.putAll(values);
    dated.series.putAll(series);
    return dated;
  }

  /** This record, with what it lacks taken from an older one, such as the slow findings. */
  public Telemetry filledFrom(Telemetry older) {
    Telemetry filled = at(unixSeconds);
    older.values.forEach(filled.values::putIfAbsent);
    older.series.forEach(filled.series::putIfAbsent);
    return filled;
  }

  /** Passes over signals that a later version added. */
  public static Telemetry fromBytes(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    Telemetry record = new Telemetry(in.getDouble(), in.getDouble(), in.getDouble());
    while (in.remaining() >= VALUE_BYTES) {
      int tag = in.get();
      Series kind = Series.withTag(tag);
      if (kind != null) {
        short[] steps = new short[in.getInt()];
        for (int i = 0; i < steps.length; i += 2) {
          in.get();
          steps[i] = in.getShort();
          short second = in.getShort();
          if (i + 1 < steps.length) {
            steps[i + 1] = second;
          }
        }
        record.series.put(kind, steps);
        continue;
      }
      Signal signal = Signal.withTag(tag);
      float value = in.getFloat();
      if (signal != null) {
        record.put(signal, value);
      }
    }
    return record;
  }

  /**
   * The three times, then entries of a tag and four bytes, which is what lets an older version pass
   * over them. A signal is one entry with a float. A series is an entry with its length, then one
   * with tag 0 for each two readings.
   */
  public byte[] toBytes() {
    int entries = values.size();
    for (short[] steps : series.values()) {
      entries += 1 + (steps.length + 1) / 2;
    }
    ByteBuffer out =
        ByteBuffer.allocate(TIMES_BYTES + VALUE_BYTES * entries)
            .putDouble(elapsedSeconds)
            .putDouble(sourceSeconds)
            .putDouble(unixSeconds);
    values.forEach((signal, value) -> out.put((byte) signal.tag).putFloat(value));
    series.forEach(
        (kind, steps) -> {
          out.put((byte) kind.tag).putInt(steps.length);
          for (int i = 0; i < steps.length; i += 2) {
            out.put((byte) 0).putShort(steps[i]).putShort(i + 1 < steps.length ? steps[i + 1] : 0);
          }
        });
    return out.array();
  }

  /**
   * Whether a sample leads up to this record on the same clock, as when a log resumes from a
   * checkpoint older than the outbox. A live source never does: its clock has moved on, or begun
   * anew.
   */
  public boolean covers(Sample sample) {
    double ahead = elapsedSeconds - sample.elapsedSeconds();
    return ahead >= 0 && Math.abs(sourceSeconds - sample.timeSeconds() - ahead) < 1e-3;
  }

  public double elapsedSeconds() {
    return elapsedSeconds;
  }

  public double sourceSeconds() {
    return sourceSeconds;
  }

  public double unixSeconds() {
    return unixSeconds;
  }

  Map<Signal, Float> values() {
    return values;
  }

  Map<Series, short[]> series() {
    return series;
  }

  /** The time that is sent: wall time if there is one. */
  double sentSeconds() {
    return Double.isNaN(unixSeconds) ? elapsedSeconds : unixSeconds;
  }

  private void put(Series kind, Readings readings) {
    if (!Double.isNaN(readings.mean())) {
      series.put(kind, kind.toSteps(readings));
    }
  }

  /** Ignores a value that is not finite. */
  public void put(Signal signal, double value) {
    if (Float.isFinite((float) value)) {
      values.put(signal, (float) value);
    }
  }

  /** VSS allows 0 to 100, though a new cell may hold more than its rating. */
  private static double percent(double fraction) {
    return 100 * Math.max(0, Math.min(1, fraction));
  }
}
