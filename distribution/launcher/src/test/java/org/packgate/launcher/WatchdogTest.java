package org.packgate.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class WatchdogTest {
  private final List<String> told = new ArrayList<>();
  private Map<String, Object> status = Map.of();
  private long now;
  private final Watchdog watchdog =
      new Watchdog(() -> status, words -> told.addAll(List.of(words)), () -> now);

  private boolean isFedOn(Map<String, Object> next) throws InterruptedException {
    status = next;
    told.clear();
    watchdog.look();
    return told.contains("WATCHDOG=1");
  }

  @Test
  void onlyAStalledPipelineStarvesIt() throws InterruptedException {
    assertThat(isFedOn(Map.of("stalled_s", 0, "stale", true, "waiting_for", List.of("pack"))))
        .isTrue();
    assertThat(told).startsWith("READY=1");
    assertThat(isFedOn(Map.of("stalled_s", 11))).isTrue();
    assertThat(isFedOn(Map.of("stalled_s", 61))).isFalse();
    assertThat(isFedOn(Map.of("samples", 0))).as("an older core").isTrue();
  }

  @Test
  void aRestartIsHealthyWithinItsLimit() throws InterruptedException {
    now += TimeUnit.DAYS.toNanos(1);
    assertThat(isFedOn(Map.of("stalled_s", 0))).isTrue();
    now += TimeUnit.MINUTES.toNanos(4);
    assertThat(isFedOn(Services.withoutCore())).isTrue();
    now += TimeUnit.MINUTES.toNanos(2);
    assertThat(isFedOn(Services.withoutCore())).isFalse();
  }

  @Test
  void aStatusThatFailsFeedsNothing() throws InterruptedException {
    new Watchdog(
            () -> {
              throw new IOException("broken");
            },
            words -> told.addAll(List.of(words)),
            () -> now)
        .look();
    assertThat(told).containsExactly("READY=1");
  }
}
