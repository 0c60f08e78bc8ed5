package org.packgate.cli.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class DuplicatesTest {
  private final Duplicates duplicates = new Duplicates();

  private boolean isNew(String id, long seq, double time, boolean dated, double volts) {
    Map<String, Object> fields = new HashMap<>(Map.of("seq", seq, "time", time, "V", volts));
    if (!dated) {
      fields.put("clock", "elapsed");
    }
    return duplicates.add(new Report(id, Kind.TELEMETRY, fields)) != Seen.Verdict.DUPLICATE;
  }

  private long countNew(long first, long last, double startSeconds, boolean dated, double volts) {
    return LongStream.rangeClosed(first, last)
        .filter(seq -> isNew("a", seq, startSeconds + seq, dated, volts))
        .count();
  }

  @Test
  void overlappingBatchesInAnyOrderShowEachRecordOnce() {
    Random random = new Random(1);
    Set<Long> seen = new HashSet<>();
    for (int batch = 0; batch < 100; batch++) {
      long first = 1 + random.nextInt(5000);
      for (long seq = first, last = first + random.nextInt(100); seq <= last; seq++) {
        assertThat(isNew("a", seq, (double) seq, true, (double) (seq % 7)))
            .isEqualTo(seen.add(seq));
      }
    }
  }

  @Test
  void aWipedVehicleWithNoClockIsKnownByItsValues() {
    countNew(1, 500, 0, false, 3.7);
    assertThat(countNew(1, 600, 0, false, 3.8)).isEqualTo(600);
    assertThat(countNew(1, 600, 0, false, 3.8)).isZero();
  }

  @Test
  void aWipedVehicleLosesNothingWhenItGrowsIntoAnOldRange() {
    countNew(300, 500, 0, false, 3.7);
    assertThat(countNew(1, 600, 0, false, 3.8)).isEqualTo(600);
  }

  @Test
  void aWipedVehicleWithTheSameValuesIsKnownByItsTime() {
    countNew(1, 500, 1.8e9, true, 3.7);
    assertThat(countNew(200, 600, 1.9e9, true, 3.7)).isEqualTo(401);
  }

  @Test
  void aRecordSentAgainWithItsRightTimeIsADuplicate() {
    countNew(1, 40, 1.8e9, true, 3.7);
    countNew(41, 90, 0, false, 3.7);
    assertThat(countNew(41, 100, 1.9e9, true, 3.7)).isEqualTo(10);
  }

  @Test
  void pastALimitTheOldestIsForgotten() {
    for (int i = 0; i <= Seen.MOST_RANGES; i++) {
      countNew(1 + 2L * i, 1 + 2L * i, 0, true, 3);
    }
    assertThat(countNew(3, 3, 0, true, 3)).isZero();
    assertThat(countNew(1, 1, 0, true, 3)).isOne();
    for (int i = 0; i < Duplicates.MOST_VEHICLES; i++) {
      isNew("v" + i, 1, 1, true, 3);
    }
    assertThat(isNew("v0", 1, 1, true, 3)).isFalse();
    assertThat(countNew(1, 1, 0, true, 3)).isOne();
  }
}
