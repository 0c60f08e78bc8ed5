package org.packgate.prognostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Executor;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.packgate.api.estimate.CapacityReading;
import org.packgate.api.estimate.LifeForecast;
import org.packgate.api.pack.Pack;
import org.packgate.api.sample.Sample;
import org.packgate.lib.forecast.Forecaster;
import org.packgate.lib.forecast.History;
import org.packgate.lib.profiles.Profiles;
import org.packgate.lib.testing.Rig;

class ForecastStageTest {
  @TempDir Path data;
  private double endSoh = 0.8;
  private Executor executor = Runnable::run;
  private int samples;

  private Rig rig() throws IOException {
    return new Rig(
        new Pack("car", Profiles.load("generic-nmc", data).withCapacity(50), 96, 2),
        context ->
            new ForecastStage(
                context,
                new Forecaster(endSoh, null, Double.NaN, 200, 1),
                false,
                data.resolve("history.csv"),
                executor));
  }

  /** Two cycles a day, and a straight fade that ends at cycle 1000. */
  private static CapacityReading reading(int number) {
    double cycles = 40.0 * number;
    return new CapacityReading(
        number,
        100 * (1 - 0.2 * cycles / 1000) + 0.1 * Math.sin(7 * number),
        1,
        cycles,
        cycles * 43_200);
  }

  private void pass(int count, CapacityReading reading, Rig... rigs) {
    for (int i = 0; i < count; i++, samples++) {
      for (Rig rig : rigs) {
        rig.publish(reading);
        rig.accept(Sample.at(samples).build());
      }
    }
  }

  private Rig afterReadings(int count) throws IOException {
    Rig rig = rig();
    IntStream.range(0, count)
        .forEach(number -> pass(ForecastStage.SAMPLES_TO_WAIT + 1, reading(number), rig));
    return rig;
  }

  @Test
  void saysSoWhileThereIsTooLittleHistory() throws IOException {
    LifeForecast forecast = afterReadings(3).latest(LifeForecast.class);
    assertThat(forecast.endCycle()).isNaN();
    assertThat(forecast.note()).startsWith("too little history: 3 of");
  }

  @Test
  void forecastsInCyclesAndDaysAndExportsOneCellsHistory() throws IOException {
    executor = ForecastStage::onOwnThread;
    LifeForecast forecast = afterReadings(21).latest(LifeForecast.class);
    assertThat(forecast.endCycle()).isCloseTo(1000, withinPercentage(5));
    assertThat(forecast.daysUntil(forecast.endCycle()))
        .isCloseTo((forecast.endCycle() - 800) / 2, within(0.01));
    assertThat(Files.readAllLines(data.resolve("history.csv")))
        .hasSize(22)
        .startsWith("cycle,capacity_ah,day", "0.00,50.0000,0.00");
  }

  @Test
  void samplesGoOnWhileTheForecastRunsElsewhere() throws IOException {
    Queue<Runnable> held = new ArrayDeque<>();
    executor = held::add;
    Rig rig = rig();
    held.remove().run();
    pass(ForecastStage.SAMPLES_TO_WAIT, reading(0), rig);
    assertThat(rig.latest(LifeForecast.class).note()).contains("0 of");
    held.remove().run();
    pass(1, reading(0), rig);
    assertThat(rig.latest(LifeForecast.class).note()).contains("1 of");
  }

  @Test
  void restartsChangeNoForecastAndCountNoReadingTwice() throws IOException {
    Rig steady = rig();
    Rig restarted = rig();
    for (int number = 0; number < 12; number++) {
      for (int part = 0; part < 3; part++) {
        restarted.restart();
        pass(40, reading(number), steady, restarted);
        assertThat(restarted.latest(LifeForecast.class))
            .isEqualTo(steady.latest(LifeForecast.class));
      }
    }
    assertThat(steady.latest(LifeForecast.class).endCycle()).isFinite();
  }

  @Test
  void newThresholdKeepsTheHistoryAndForecastsAtOnce() throws IOException {
    Rig rig = afterReadings(21);
    endSoh = 0.9;
    rig.restart();
    pass(1, reading(20), rig);
    assertThat(rig.latest(LifeForecast.class).condition()).isEqualTo(LifeForecast.Condition.FAILED);
    assertThat(rig.latest(LifeForecast.class).endCycle()).isCloseTo(500, withinPercentage(5));
  }

  @Test
  void longLifeFitsInItsRowsFromNewToNow() {
    CapacityLog log = new CapacityLog();
    IntStream.range(0, 20_000).forEach(i -> log.add(i / 2.0, 50 - i / 2000.0, 0.5, i));
    History history = log.history(50);
    assertThat(history.size()).isBetween(CapacityLog.MOST_ROWS / 2, CapacityLog.MOST_ROWS);
    assertThat(history.smoothed(5000, 200)).isCloseTo(0.9, within(1e-6));
    assertThat(history.cycle(0)).isLessThan(50);
    assertThat(history.age()).isGreaterThan(9950);
  }
}
