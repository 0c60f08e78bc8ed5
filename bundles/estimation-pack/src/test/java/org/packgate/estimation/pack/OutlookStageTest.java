package org.packgate.estimation.pack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.estimate.OutOfReach;
import org.packgate.api.estimate.Outlook;
import org.packgate.api.pack.Pack;
import org.packgate.api.sample.Sample;
import org.packgate.lib.profiles.ProfileReader;
import org.packgate.lib.testing.Rig;

/**
 * A 10 Ah cell whose voltage runs straight from 3 to 4 V, so that each figure can be done by hand.
 */
class OutlookStageTest {
  private static final String CELL =
      """
      {"format": "packgate-cell-profile", "version": 1, "name": "straight",
       "capacity_ah": 10, "min_voltage_v": 3, "max_voltage_v": 4, "load_error_fraction": 0,
       "ocv_v": {"soc": [0, 1], "celsius": [25], "values": [[3, 4]]},
       "resistance_ohm": {"soc": [0], "celsius": [-20, 25], "values": [[0.05], [0.01]]}}
      """;

  private Rig rig;
  private int second;

  @BeforeEach
  void twoInSeries() throws IOException {
    rig = new Rig(new Pack("car", ProfileReader.read(CELL, "cell"), 2, 1), OutlookStage::new);
    rig.publish(ChargeEstimate.around(0.6, 0.01));
  }

  private Outlook after(int seconds, double amps, double celsius) {
    IntStream.range(0, seconds)
        .forEach(
            i ->
                rig.accept(
                    Sample.at(second++).currentAmps(amps).temperatureCelsius(celsius).build()));
    return rig.latest(Outlook.class);
  }

  @Test
  void fiveAmperesLeaveTheLastFivePointsOutOfReach() {
    Outlook outlook = after(6000, -5, 25);
    assertThat(outlook.socAvailable()).isCloseTo(0.55, within(0.001));
    assertThat(outlook.energyWattHours()).isCloseTo(2 * 5.5 * 3.275, withinPercentage(0.2));
    assertThat(outlook.secondsToEmpty()).isCloseTo(3960, withinPercentage(0.2));
    assertThat(outlook.secondsToFull()).isNaN();
  }

  @Test
  void doubtInTheProfileMovesTheCutOffUp() throws IOException {
    rig =
        new Rig(
            new Pack(
                "car",
                ProfileReader.read(CELL.replace("fraction\": 0", "fraction\": 0.5"), "cell"),
                2,
                1),
            OutlookStage::new);
    rig.publish(ChargeEstimate.around(0.6, 0.01));
    assertThat(after(6000, -5, 25).socAvailable()).isCloseTo(0.5, within(0.001));
  }

  @Test
  void chargeLostToTheColdComesBack() {
    assertThat(after(6000, -5, -20).socAvailable()).isCloseTo(0.35, within(0.001));
    assertThat(after(120, -5, 25).socAvailable()).isCloseTo(0.55, within(0.001));
  }

  @Test
  void methodsOwnModelOfTheColdComesFirst() {
    rig.publish(new OutOfReach(0.4));
    assertThat(after(1, 0, 25).socAvailable()).isCloseTo(0.2, within(1e-9));
  }

  @Test
  void powerTakesTheCellToItsVoltageLimits() {
    Outlook outlook = after(1, 0, 25);
    assertThat(outlook.dischargeWatts()).isCloseTo(2 * 60 * 3, withinPercentage(0.2));
    assertThat(outlook.chargeWatts()).isCloseTo(2 * 40 * 4, withinPercentage(0.2));
    assertThat(outlook.secondsToEmpty()).isNaN();
  }

  @Test
  void timeToFullIncludesTheTaper() {
    // 10 A to 90 %, then a current that falls by e every 360 s to 0.3 A, and the rest at that.
    assertThat(after(121, 10, 25).secondsToFull())
        .isCloseTo(1080 + 360 * Math.log(10 / 0.3) + 360, withinPercentage(5));
  }

  @Test
  void wildReadingsLeaveEveryFigureFinite() {
    Random random = new Random(1);
    double[] wild = {Double.NaN, 1e300, -1e9, 0, 5, -5};
    for (int i = 0; i < 2000; i++) {
      Outlook outlook = after(1, wild[random.nextInt(6)], wild[random.nextInt(6)]);
      assertThat(
              outlook.socAvailable()
                  + outlook.energyWattHours()
                  + outlook.dischargeWatts()
                  + outlook.chargeWatts())
          .isFinite();
    }
  }
}
