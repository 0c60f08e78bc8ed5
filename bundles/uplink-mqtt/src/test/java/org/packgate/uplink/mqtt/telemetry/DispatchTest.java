package org.packgate.uplink.mqtt.telemetry;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class DispatchTest {
  private long nextSeq = 1;
  private final Dispatch dispatch = new Dispatch(() -> nextSeq, () -> {}, 0);

  private void record(double seconds, long millis) {
    nextSeq++;
    dispatch.sampled(seconds, true, 60, millis);
  }

  @Test
  void aFastLogIsReleasedBySampleTimeAndItsEndByTheSilence() {
    for (int second = 0; second < 100; second++) {
      record(second, second);
    }
    assertThat(dispatch.releasedUntil(3000)).isEqualTo(62);
    assertThat(dispatch.releasedUntil(3100)).isEqualTo(101);
  }

  @Test
  void aSlowSourceIsNotTakenToHaveStoppedButWallTimeStillReleases() {
    for (int i = 1; i <= 6; i++) {
      record(i, 10_000L * i);
      assertThat(dispatch.releasedUntil(10_000L * i + 9999)).isEqualTo(1);
    }
    assertThat(dispatch.releasedUntil(70_000)).isEqualTo(7);
  }
}
