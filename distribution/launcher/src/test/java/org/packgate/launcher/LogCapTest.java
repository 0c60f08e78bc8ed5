package org.packgate.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LogCapTest {
  private long now;
  private final LogCap cap = new LogCap(() -> now);

  @Test
  void aFlappingAlarmLeavesRoomForOtherLinesAndIsCounted() {
    List<String> lines =
        IntStream.range(0, 1000)
            .mapToObj(i -> cap.admit("cell at 4." + i + " V"))
            .filter(Objects::nonNull)
            .toList();
    assertThat(lines).hasSize(LogCap.MOST_OF_A_KIND).last().asString().contains("left out");
    assertThat(cap.admit("link down")).isEqualTo("link down");
    now += TimeUnit.HOURS.toNanos(1);
    assertThat(cap.admit("cell at 4.3 V"))
        .isEqualTo("cell at 4.3 V (970 earlier lines were left out)");
  }

  @Test
  void linesThatAllDifferAreCappedInNumberAndLength() {
    assertThat(cap.admit("y".repeat(100_000))).hasSizeLessThan(2100);
    assertThat(
            IntStream.range(0, 1000)
                .mapToObj(i -> cap.admit("x".repeat(i)))
                .filter(Objects::nonNull))
        .hasSize(LogCap.MOST_LINES - 1);
  }
}
