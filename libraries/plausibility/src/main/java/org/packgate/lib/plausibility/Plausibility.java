package org.packgate.lib.plausibility;

import java.nio.DoubleBuffer;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.packgate.api.sample.Sample;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/**
 * Notices the usual mistakes in setting up: a reversed sensor, a wrong unit, a wrong cell count.
 */
public final class Plausibility {
  /** Samples over which each kind of evidence fades. */
  private static final double MEMORY = 200;

  /** What a mean that fades so reaches after about twenty samples in a row. */
  private static final double OFTEN = 0.1;

  /** No traction cell gives this, not even for a pulse. */
  private static final double IMPOSSIBLE_C_RATE = 40;

  /** More than any cell holds, drawn or put in with no turn back. */
  private static final double IMPOSSIBLE_CAPACITIES = 3;

  private static final double LEAST_STEP_C_RATE = 0.05;
  private static final double LONGEST_STEP_SECONDS = 120;

  /** Steps after which, if all go the wrong way, the sign is called reversed. */
  private static final double CONVINCING_STEPS = 8;

  private static final double VOLTAGE_SLACK = 0.04;

  private final double minVolts;
  private final double maxVolts;
  private final double packAmpHours;
  private final int series;
  private double lastVolts = Double.NaN;
  private double lastAmps = Double.NaN;
  private double agreement;
  private double steps;
  private double tooHighCurrent;
  private double peakAmps;
  private double runAmpHours;
  private double outsideVoltage;
  private double strayVolts = Double.NaN;
  private int cells;

  /** Takes one cell's voltage limits and the whole pack's capacity. */
  public Plausibility(double minVolts, double maxVolts, double packAmpHours, int series) {
    this.minVolts = minVolts;
    this.maxVolts = maxVolts;
    this.packAmpHours = packAmpHours;
    this.series = series;
  }

  /** Takes a sample that has been placed in time. */
  public void accept(Sample sample) {
    double volts = sample.voltageVolts();
    double amps = sample.currentAmps();
    cells = sample.cellVolts().size() > 0 ? sample.cellVolts().size() : cells;
    if (!Double.isNaN(amps)) {
      weighScale(amps, sample.intervalSeconds());
    }
    // Zero is an open contactor, and says nothing of the cells.
    if (volts > 0.1 * minVolts) {
      boolean outside =
          volts < (minVolts - 3 * VOLTAGE_SLACK * maxVolts) * series
              || volts > (1 + VOLTAGE_SLACK) * maxVolts * series;
      outsideVoltage += ((outside ? 1 : 0) - outsideVoltage) / MEMORY;
      strayVolts = outside ? volts : strayVolts;
    }
    if (sample.intervalSeconds() > 0 && sample.intervalSeconds() <= LONGEST_STEP_SECONDS) {
      weighSign(volts - lastVolts, amps - lastAmps);
    }
    lastVolts = volts;
    lastAmps = amps;
  }

  private void weighScale(double amps, double seconds) {
    boolean impossible = Math.abs(amps) > IMPOSSIBLE_C_RATE * packAmpHours;
    tooHighCurrent += ((impossible ? 1 : 0) - tooHighCurrent) / MEMORY;
    peakAmps = Math.max(peakAmps, Math.abs(amps));
    // A sensor's offset would add up over weeks of parking.
    if (Math.abs(amps) > 2 * LEAST_STEP_C_RATE * packAmpHours) {
      runAmpHours = runAmpHours * Math.max(0, 1 - seconds / 86_400) + amps * seconds / 3600;
    }
  }

  /** A cell's voltage steps the same way as its current, whatever the chemistry. */
  private void weighSign(double voltStep, double ampStep) {
    if (Math.abs(ampStep) > LEAST_STEP_C_RATE * packAmpHours
        && Math.abs(voltStep) > 0.001 * series) {
      agreement = agreement * (1 - 1 / MEMORY) + Math.signum(voltStep * ampStep);
      steps = steps * (1 - 1 / MEMORY) + 1;
    }
  }

  public boolean shows(Mismatch mismatch) {
    return switch (mismatch) {
      case CURRENT_SIGN -> agreement <= -Math.max(CONVINCING_STEPS - 0.5, 0.5 * steps);
      case CURRENT_SCALE ->
          tooHighCurrent > OFTEN || Math.abs(runAmpHours) > IMPOSSIBLE_CAPACITIES * packAmpHours;
      case VOLTAGE -> outsideVoltage > OFTEN;
      case CELL_COUNT -> cells > 0 && cells != series;
    };
  }

  /** What was seen and what to do, for a mismatch that {@link #shows}. */
  public String explain(Mismatch mismatch) {
    return switch (mismatch) {
      case CURRENT_SIGN ->
          "the current's sign is reversed: the voltage falls when the current rises, but a positive current must charge";
      case CURRENT_SCALE ->
          String.format(
              Locale.ROOT,
              "the current, up to %.0f A, is too large for %.4g Ah; is it in milliamperes, or are capacity or parallel too low?",
              peakAmps,
              packAmpHours);
      case VOLTAGE ->
          String.format(
              Locale.ROOT,
              "%.4g V does not suit %d in series of a cell with %s to %s V; %s",
              strayVolts,
              series,
              minVolts,
              maxVolts,
              voltageAdvice());
      case CELL_COUNT -> "there are " + cells + " cell voltages, but series is " + series;
    };
  }

  /** Explains every mismatch that shows. */
  public List<String> problems() {
    return Stream.of(Mismatch.values()).filter(this::shows).map(this::explain).toList();
  }

  private String voltageAdvice() {
    double cellVolts = strayVolts / series;
    if (cellVolts >= 1000 * minVolts && cellVolts <= 1000 * (1 + VOLTAGE_SLACK) * maxVolts) {
      return "is it in millivolts?";
    }
    long fewest = (long) Math.ceil(strayVolts / maxVolts);
    long most = (long) Math.floor(strayVolts / minVolts);
    return fewest > most
        ? "check the cell profile"
        : "check the cell profile, and series, which for this cell would be "
            + fewest
            + (most > fewest ? " to " + most : "");
  }

  public void save(StateWriter out) {
    out.putDoubles(
            new double[] {
              lastVolts,
              lastAmps,
              agreement,
              steps,
              tooHighCurrent,
              peakAmps,
              runAmpHours,
              outsideVoltage,
              strayVolts
            })
        .putInt(cells);
  }

  public void restore(StateReader in) {
    double[] saved = new double[9];
    in.getDoubles(saved);
    DoubleBuffer values = DoubleBuffer.wrap(saved);
    lastVolts = values.get();
    lastAmps = values.get();
    agreement = values.get();
    steps = values.get();
    tooHighCurrent = values.get();
    peakAmps = values.get();
    runAmpHours = values.get();
    outsideVoltage = values.get();
    strayVolts = values.get();
    cells = in.getInt();
  }
}
