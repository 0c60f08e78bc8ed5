package org.packgate.uplink.mqtt.telemetry;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.packgate.api.sample.Sample;

class PacerTest {
  private final Pacer pacer = new Pacer(100, 300);
  private double now;

  private int records(int samples, java.util.function.IntToDoubleFunction interval, double amps) {
    int records = 0;
    for (int i = 0; i < samples; i++) {
      double step = interval.applyAsDouble(i);
      now += step;
      records += pacer.isDue(Sample.at(now).currentAmps(amps).build().timed(step, 0, now)) ? 1 : 0;
    }
    return records;
  }

  @Test
  void tenSamplesASecondGiveOneRecord() {
    assertThat(records(10_000, i -> 0.1, -50)).isEqualTo(1000);
  }

  @Test
  void jitterAndMissingRowsCostNoSampleItsRecord() {
    assertThat(records(1000, i -> i % 2 == 0 ? 1.1 : 0.9, -50)).isEqualTo(1000);
    assertThat(records(1000, i -> i % 7 == 0 ? 2 : 1, -50)).isEqualTo(1000);
  }

  @Test
  void aStopIsPartOfTheDriveUntilItIsParking() {
    assertThat(records(10, i -> 1, -50)).isEqualTo(10);
    assertThat(records(600, i -> 1, 0.5)).isEqualTo(600);
    assertThat(records(3600, i -> 1, 0.5)).isEqualTo(12);
    assertThat(records(10, i -> 1, 5)).isEqualTo(10);
  }
}
