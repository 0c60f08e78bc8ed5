package org.packgate.core.intake;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.packgate.api.sample.Readings;
import org.packgate.api.sample.Sample;
import org.packgate.api.source.Feed;
import org.packgate.api.source.FeedState;
import org.packgate.api.source.Reading;
import org.packgate.core.status.Warnings;

class CombinerTest {
  private static final Set<Reading> ALL = EnumSet.allOf(Reading.class);

  private double now;
  private final List<Sample> samples = new ArrayList<>();
  private final Warnings warnings = new Warnings(message -> {});
  private final Combiner combiner =
      new Combiner(() -> now, () -> Double.NaN, samples::add, warnings);
  private final Feed shunt = combiner.open("shunt", 1, EnumSet.of(Reading.CURRENT));
  private final Feed bms = combiner.open("bms", 0, ALL);

  private static Sample amps(double amps) {
    return Sample.at(0).currentAmps(amps).voltageVolts(99).build();
  }

  private static Sample cells() {
    return Sample.at(0).currentAmps(-7).voltageVolts(7.4).cellVolts(Readings.of(3.7, 3.7)).build();
  }

  private Sample last() {
    return samples.get(samples.size() - 1);
  }

  @Test
  void shuntsCurrentAndBmsCellsMakeOneSampleAtTheShuntsPace() {
    for (; now < 10; now++) {
      shunt.submit(amps(-5), 1);
      bms.submit(cells(), 1);
    }
    assertThat(samples)
        .hasSize(10)
        .allMatch(sample -> sample.currentAmps() == -5 && !sample.isBridged());
    assertThat(last().voltageVolts()).isEqualTo(7.4);
    assertThat(last().cellVolts().size()).isEqualTo(2);
  }

  @Test
  void staleReadingsAreMissingAndTheNextFeedTakesOver() {
    bms.submit(cells(), 1);
    for (; now < 7; now++) {
      shunt.submit(amps(-5), 1);
    }
    assertThat(last().voltageVolts()).isNaN();
    for (; now < 15; now++) {
      bms.submit(cells(), 1);
    }
    assertThat(last().currentAmps()).isEqualTo(-7);
    assertThat(combiner.feeds()).extracting(FeedState::overdue).containsExactly(true, false);
  }

  @Test
  void swapIsBridgedWithTheMeanCurrentAndFlagged() {
    shunt.submit(amps(-10), 1);
    shunt.close();
    now = 1;
    bms.submit(cells().toBuilder().currentAmps(Double.NaN).build(), 1);
    assertThat(samples).hasSize(1);
    now = 1.5;
    combiner.open("shunt", 1, ALL).submit(amps(-20), 1);
    assertThat(last().isBridged()).isTrue();
    assertThat(last().currentAmps()).isEqualTo(-15);
    assertThat(combiner.bridged()).isEqualTo(1);
  }

  @Test
  void faultStandsUntilTheNextReading() {
    bms.fail("no such device");
    assertThat(warnings.all()).containsExactly("bms: no such device");
    bms.submit(cells(), 1);
    assertThat(warnings.all()).isEmpty();
  }
}
