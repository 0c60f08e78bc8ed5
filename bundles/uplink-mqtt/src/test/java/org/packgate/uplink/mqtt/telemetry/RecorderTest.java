package org.packgate.uplink.mqtt.telemetry;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.packgate.api.sample.Sample;
import org.packgate.uplink.mqtt.Bench;

class RecorderTest {
  private final Recorder recorder =
      new Recorder(new Bench(null), Rates.json(new Rates.Periods(1, 10, 300), false, 8));
  private double now;
  private double stretch = 1;

  /** The pack has 3 Ah. */
  private int records(int samples, IntToDoubleFunction interval, double amps) {
    int records = 0;
    for (int i = 0; i < samples; i++) {
      double step = interval.applyAsDouble(i);
      now += step;
      records +=
          recorder.accept(Sample.at(now).currentAmps(amps).build().timed(step, 0, now), stretch)
                  == null
              ? 0
              : 1;
    }
    return records;
  }

  @Test
  void tenSamplesASecondGiveOneRecord() {
    assertThat(records(10_000, i -> 0.1, -2)).isEqualTo(1000);
  }

  @Test
  void jitterAndMissingRowsCostNoSampleItsRecord() {
    assertThat(records(1000, i -> i % 2 == 0 ? 1.1 : 0.9, -2)).isEqualTo(1000);
    assertThat(records(1000, i -> i % 7 == 0 ? 2 : 1, -2)).isEqualTo(1000);
  }

  @Test
  void aStopIsPartOfTheDriveUntilItIsParking() {
    assertThat(records(10, i -> 1, -2)).isEqualTo(10);
    assertThat(records(600, i -> 1, 0.01)).isEqualTo(600);
    assertThat(records(3600, i -> 1, 0.01)).isEqualTo(12);
    assertThat(records(10, i -> 1, -2)).isEqualTo(10);
  }

  @Test
  void brakingDownAHillIsDrivingAndAChargerAfterAStandstillIsNot() {
    records(10, i -> 1, -2);
    assertThat(records(200, i -> 1, 2)).isEqualTo(200);
    assertThat(recorder.activity()).isEqualTo(Activity.DRIVING);
    records(60, i -> 1, 0);
    records(30, i -> 1, 2);
    assertThat(recorder.activity()).isEqualTo(Activity.CHARGING);
    assertThat(records(100, i -> 1, 2)).isEqualTo(10);
    records(10, i -> 1, -2);
    assertThat(recorder.activity()).isEqualTo(Activity.DRIVING);
  }

  @Test
  void theBudgetStretchesThePeriod() {
    stretch = 2.5;
    assertThat(records(1000, i -> 1, -2)).isBetween(400, 401);
  }
}
