package org.packgate.monitoring;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.packgate.api.alarm.Alarm;
import org.packgate.api.pack.Pack;
import org.packgate.api.sample.Sample;
import org.packgate.api.source.FeedState;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/** Holds the sensors against each other. */
final class Sensors {
  private static final double IN_USE_C_RATE = 0.03;

  /** Steps of current and of cell voltage that are too large to come without the other. */
  private static final double CURRENT_STEP_C_RATE = 0.25;

  private static final double VOLTAGE_STEP = 0.015;
  private static final double LONGEST_STEP_SECONDS = 5;
  private static final double STEPS_NEEDED = 10;

  /** A temperature is stuck after two days in which this many capacities have flowed. */
  private static final double THROUGHPUT_NEEDED = 2;

  private final Pack pack;
  private final AlarmBook book;
  private final double silentSeconds;
  private final SensorWatch voltage;
  private final SensorWatch current;
  private final SensorWatch temperature;
  private double lastSlope;
  private double lastVolts = Double.NaN;
  private double brokenSeconds;
  private boolean inUse;

  Sensors(Pack pack, double silentSeconds, AlarmBook book) {
    this.pack = pack;
    this.book = book;
    this.silentSeconds = silentSeconds;
    voltage = new SensorWatch("voltage", STEPS_NEEDED, 60, silentSeconds);
    current = new SensorWatch("current", STEPS_NEEDED, 60, silentSeconds);
    temperature = new SensorWatch("temperature", THROUGHPUT_NEEDED, 2 * 86_400, 10 * silentSeconds);
  }

  void accept(Sample sample, Extremes read) {
    double volts = pack.believable(pack.cellVolts(sample));
    double rated = pack.ratedAmpHours();
    inUse = Double.isNaN(read.amps()) ? inUse : Math.abs(read.amps()) > IN_USE_C_RATE * rated;
    boolean currentStepped = current.step(read.amps()) > CURRENT_STEP_C_RATE * rated;
    // A steady current moves the voltage one way; only a changing one turns it round.
    double slope =
        Math.abs(volts - lastVolts) > VOLTAGE_STEP
                && sample.intervalSeconds() <= LONGEST_STEP_SECONDS
            ? Math.signum(volts - lastVolts)
            : 0;
    boolean voltageTurned = slope * lastSlope < 0;
    lastSlope = slope == 0 ? lastSlope : slope;
    lastVolts =
        slope != 0 || Double.isNaN(lastVolts) || sample.intervalSeconds() > LONGEST_STEP_SECONDS
            ? volts
            : lastVolts;
    voltage.accept(volts, currentStepped ? 1 : 0, inUse, sample, book);
    current.accept(read.amps(), voltageTurned ? 1 : 0, inUse, sample, book);
    temperature.accept(
        read.hottest(),
        inUse && !Double.isNaN(read.amps())
            ? Math.abs(read.amps()) * sample.intervalSeconds() / 3600 / rated
            : 0,
        inUse,
        sample,
        book);
    if (read.highCell() > 0) {
      brokenSeconds = read.brokenCell() > 0 ? brokenSeconds + sample.intervalSeconds() : 0;
      book.set(
          "cell_reading",
          brokenSeconds > silentSeconds ? Alarm.Severity.ALARM : null,
          () ->
              "cell "
                  + read.brokenCell()
                  + " reads "
                  + sample.cellVolts().get(read.brokenCell() - 1)
                  + " V: a broken wire or a dead cell");
    }
  }

  /** A source that falls quiet after the pack has is asleep, and no fault. */
  void accept(List<FeedState> feeds) {
    List<FeedState> lost =
        feeds.stream()
            .filter(
                feed ->
                    feed.overdue()
                        && feed.silentSeconds() > silentSeconds
                        && (inUse || !feed.fault().isEmpty()))
            .toList();
    book.set(
        "source_silent",
        lost.isEmpty() ? null : inUse ? Alarm.Severity.ALARM : Alarm.Severity.WARNING,
        () ->
            lost.stream()
                .map(
                    feed ->
                        feed.name()
                            + " is silent"
                            + (feed.fault().isEmpty() ? "" : ": " + feed.fault()))
                .collect(Collectors.joining("; ")));
  }

  void save(StateWriter out) {
    Stream.of(voltage, current, temperature).forEach(watch -> watch.save(out));
    out.putDouble(lastSlope).putDouble(lastVolts).putDouble(brokenSeconds).putBoolean(inUse);
  }

  void restore(StateReader in) {
    Stream.of(voltage, current, temperature).forEach(watch -> watch.restore(in));
    lastSlope = in.getDouble();
    lastVolts = in.getDouble();
    brokenSeconds = in.getDouble();
    inUse = in.getBoolean();
  }
}
