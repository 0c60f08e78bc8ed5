package org.packgate.lib.live.poll;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.packgate.api.sample.Readings;
import org.packgate.api.sample.Sample;
import org.packgate.api.source.Feed;
import org.packgate.lib.testing.RecordingFeed;

class PollerTest {
  private final RecordingFeed feed = new RecordingFeed();
  private final List<Double> askedAt = new ArrayList<>();
  private double now;
  private Optional<Sample> answer = Optional.empty();
  private final Poller poller =
      new Poller(
          new Polled() {
            @Override
            public Optional<Sample> poll(Feed unused) {
              askedAt.add(now);
              return answer;
            }

            @Override
            public void close() {}
          },
          new Pace(1, 10, 2, 0.5),
          new Clock() {
            @Override
            public double seconds() {
              return now;
            }

            @Override
            public void sleep(double seconds) {
              now += seconds;
            }
          },
          "check the cable");

  @Test
  void parkedPackIsAskedSeldomUntilCurrentFlows() throws Exception {
    for (double amps : new double[] {-5, 0.2, 0, 0, 0, -20, -20}) {
      answer = Optional.of(Sample.at(0).currentAmps(amps).build());
      poller.pump(feed);
    }
    assertThat(askedAt).containsExactly(0.0, 1.0, 2.0, 3.0, 13.0, 23.0, 24.0);
    assertThat(feed.samples).extracting(Sample::currentAmps).endsWith(0.0, -10.0, -20.0);
  }

  @Test
  void thirdMissInARowIsAFault() throws Exception {
    poller.pump(feed);
    poller.pump(feed);
    assertThatThrownBy(() -> poller.pump(feed)).hasMessage("does not answer; check the cable");
  }

  @Test
  void impossibleReadingsAreBlankedOneByOne() throws Exception {
    answer =
        Optional.of(
            Sample.at(0)
                .voltageVolts(6553.5)
                .currentAmps(3)
                .bmsSoc(2.55)
                .cellVolts(Readings.of(0, 3.3, 65.535))
                .cellCelsius(Readings.of(-273.1, 20))
                .build());
    poller.pump(feed);
    Sample sample = feed.samples.remove();
    assertThat(sample.voltageVolts()).isNaN();
    assertThat(sample.bmsSoc()).isNaN();
    assertThat(sample.currentAmps()).isEqualTo(3);
    assertThat(sample.cellVolts()).hasToString("[NaN, 3.3, NaN]");
    assertThat(sample.temperatureCelsius()).isEqualTo(20);
  }
}
