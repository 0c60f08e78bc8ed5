package org.packgate.lib.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class BackoffTest {
  @Test
  void growsToHalfAMinuteAndStartsOverAfterAStableConnection() {
    Backoff backoff = new Backoff(new Random(1));
    for (long ceiling : new long[] {500, 1000, 2000, 4000, 8000, 16_000, 30_000, 30_000}) {
      assertThat(backoff.pauseMillis(100)).isBetween(ceiling / 2, ceiling);
    }
    assertThat(backoff.pauseMillis(60_000)).isBetween(250L, 500L);
  }
}
