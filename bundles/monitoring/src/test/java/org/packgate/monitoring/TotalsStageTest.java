package org.packgate.monitoring;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.packgate.api.alarm.Totals;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.pack.Pack;
import org.packgate.api.sample.Sample;
import org.packgate.api.state.State;
import org.packgate.lib.profiles.Profiles;
import org.packgate.lib.testing.Rig;

class TotalsStageTest {
  private Rig rig;
  private TotalsStage stage;
  private int second;

  @BeforeEach
  void tenCellsOfFiftyAmpereHours() throws IOException {
    rig =
        new Rig(
            new Pack("car", Profiles.load("generic-nmc", Path.of("")).withCapacity(50), 10, 1),
            context -> stage = new TotalsStage(context));
    feed(1, 0, 25, 0.5);
  }

  private void feed(int seconds, double amps, double celsius, double soc) {
    rig.publish(ChargeEstimate.around(soc, 0.01));
    IntStream.range(0, seconds)
        .forEach(
            i ->
                rig.accept(
                    Sample.at(second++)
                        .voltageVolts(36)
                        .currentAmps(amps)
                        .temperatureCelsius(celsius)
                        .build()));
  }

  @Test
  void addsUpEachWayAndLeavesOutTheSensorsOffset() {
    feed(3600, -25, 50, 0.03);
    feed(100, 0, 25, 0.1);
    feed(100, 0, 25, 0.03);
    feed(1800, 20, -5, 0.97);
    feed(10_000, 0.4, 25, 0.5);
    assertThat(rig.latest(Totals.class))
        .usingRecursiveComparison()
        .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-6, Double.class)
        .isEqualTo(new Totals(10, 25, 360, 900, 0.5, 3600, 1800, 1800, 3700, 1));
  }

  @Test
  void noTotalFallsWhenPowerGoesBeforeTheLatestCheckpointIsWritten() {
    feed(60, -25, 25, 0.5);
    for (int minute = 0; minute < 5; minute++) {
      State onDisk = stage.save();
      feed(60, -25, 25, 0.5);
      double published = rig.latest(Totals.class).dischargedAmpHours();
      new TotalsStage(rig.context(onDisk));
      assertThat(rig.latest(Totals.class).dischargedAmpHours())
          .isGreaterThanOrEqualTo(published)
          .isPositive();
    }
  }
}
