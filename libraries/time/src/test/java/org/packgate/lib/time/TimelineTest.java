package org.packgate.lib.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.packgate.api.sample.Sample;

class TimelineTest {
  private static Sample row(double time) {
    return Sample.at(time).voltageVolts(3.7).currentAmps(-1).build();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      a steady log           | 0 1 2 3                  | 3    | 0
      a repeated time        | 0 1 1 1 2                | 2    | 0
      one stray early row    | 100 101 5 102            | 2    | 0
      a block sent twice     | 0 1 2 3 1 2 3 4          | 4    | 0
      a clock set back       | 100 101 10 11 12         | 3    | 0
      days skipped           | 0 1 259201 259202        | 2    | 259200
      minutes skipped        | 0 10 20 620 630          | 30   | 600
      a taper logged slower  | 0 100 350 950 2050       | 2050 | 0
      a slow, regular logger | 0 900 1800 2700          | 1800 | 900
      a daily row            | 0 86400 172800           | 0    | 172800
      """)
  void countsOnlyTimeThatWasWatched(String name, String times, double counted, double unwatched) {
    Timeline timeline = new Timeline();
    List<Sample> placed =
        Arrays.stream(times.split(" "))
            .map(time -> timeline.placeRecorded(row(Double.parseDouble(time))))
            .toList();
    assertThat(placed.stream().mapToDouble(Sample::intervalSeconds).sum())
        .as(name)
        .isEqualTo(counted);
    assertThat(placed.stream().mapToDouble(Sample::gapSeconds).sum()).as(name).isEqualTo(unwatched);
    assertThat(placed.get(placed.size() - 1).elapsedSeconds()).isEqualTo(counted + unwatched);
  }

  @Test
  void wallClockStepsChangeNoInterval() {
    Timeline timeline = new Timeline();
    timeline.placeLive(row(10).toBuilder().unixSeconds(0).build());
    Sample forward = timeline.placeLive(row(11).toBuilder().unixSeconds(1.8e9).build());
    Sample back = timeline.placeLive(row(12).toBuilder().unixSeconds(1.7e9).build());
    assertThat(List.of(forward, back))
        .allMatch(sample -> sample.intervalSeconds() == 1 && sample.gapSeconds() == 0);
  }

  @ParameterizedTest
  @CsvSource({
    "5003,1700000003,3",
    "20,1700028800,28800",
    "20,0,20",
    "20,1900000000,20",
    "20,NaN,20"
  })
  void timeOffIsAGapAndNeverCharge(double uptime, double unix, double gap) {
    Timeline before = new Timeline();
    before.placeLive(row(5000).toBuilder().unixSeconds(1.7e9).build());
    Sample first =
        Timeline.restore(before.save())
            .placeLive(row(uptime).toBuilder().unixSeconds(unix).build());
    assertThat(first.intervalSeconds()).isZero();
    assertThat(first.gapSeconds()).isEqualTo(gap);
  }

  @Test
  void restoredTimelineGoesOnExactly() {
    Random random = new Random(1);
    Timeline steady = new Timeline();
    Timeline restored = new Timeline();
    double time = 0;
    for (int i = 0; i < 2000; i++) {
      time += random.nextInt(10) == 0 ? random.nextInt(-20, 400) : 1;
      restored = Timeline.restore(restored.save());
      assertThat(restored.placeRecorded(row(time)).elapsedSeconds())
          .isEqualTo(steady.placeRecorded(row(time)).elapsedSeconds());
    }
  }
}
