package org.packgate.lib.fitting.counting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.packgate.api.pack.CellProfile;
import org.packgate.api.pack.CountingModel;
import org.packgate.api.pack.Table;
import org.packgate.lib.fitting.CellLog;
import org.packgate.lib.fitting.Fitted;
import org.packgate.lib.fitting.SocTrack;
import org.packgate.lib.profiles.ProfileReader;
import org.packgate.lib.profiles.ProfileWriter;

class CountingFitTest {
  /**
   * 1 Ah, 1 V from empty to full. At C/3 its resistance costs 0.3 V at -20 degC and 0.03 V at 25.
   */
  private static final CellProfile CELL =
      new CellProfile(
          "test",
          "",
          "",
          1,
          3.2,
          4.2,
          new Table(new double[] {0, 1}, new double[] {25}, new double[][] {{3.2, 4.2}}),
          new Table(new double[] {0}, new double[] {-20, 25}, new double[][] {{0.9}, {0.09}}),
          List.of(),
          Table.constant(0),
          0.02,
          new CellProfile.ModelError(
              Table.constant(0.002), Table.constant(0.2), Table.constant(0.3), 0.7));

  /** Cycles from full to half and back, with four hours' rest at half, a row a minute. */
  private static SocTrack cycles(
      int count, double celsius, double chargeShare, double dischargeRateC, double dischargeShare) {
    List<double[]> rows = new ArrayList<>(List.of(new double[] {1, 0}));
    int minutes = (int) Math.round(30 / dischargeRateC);
    for (int cycle = 0; cycle < count; cycle++) {
      IntStream.rangeClosed(1, minutes)
          .forEach(
              i ->
                  rows.add(new double[] {1 - 0.5 * i / minutes, -dischargeRateC / dischargeShare}));
      IntStream.range(0, 240).forEach(i -> rows.add(new double[] {0.5, 0}));
      IntStream.rangeClosed(1, 30)
          .forEach(i -> rows.add(new double[] {0.5 + i / 60.0, 1 / chargeShare}));
    }
    int n = rows.size();
    CellLog log =
        new CellLog(
            "made up",
            IntStream.range(0, n).mapToDouble(i -> 60.0 * i).toArray(),
            rows.stream().mapToDouble(row -> 3.2 + row[0]).toArray(),
            rows.stream().mapToDouble(row -> row[1]).toArray(),
            rows.stream().mapToDouble(row -> celsius).toArray(),
            new boolean[n]);
    return new SocTrack(
        log,
        rows.stream().mapToDouble(row -> row[0]).toArray(),
        rows.stream().mapToDouble(row -> 1).toArray());
  }

  private static Fitted fit(SocTrack... tracks) throws IOException {
    Fitted fitted = CountingFit.addTo(new Fitted(CELL, List.of(tracks), List.of(), List.of()));
    assertThat(ProfileReader.read(ProfileWriter.write(fitted.profile()), "fitted").counting())
        .usingRecursiveComparison()
        .isEqualTo(fitted.profile().counting());
    return fitted;
  }

  @Test
  void findsTheChargeThatIsLostAtEachTemperature() throws IOException {
    CountingModel model =
        fit(cycles(20, 25, 0.99, 1, 1), cycles(20, -20, 0.94, 1, 1)).profile().counting();
    assertThat(model.storedShare(1, 25)).isCloseTo(0.99, within(0.005));
    assertThat(model.storedShare(1, -20)).isCloseTo(0.94, within(0.01));
    assertThat(model.storedShare(-1, -20)).isCloseTo(1, within(0.005));
    assertThat(Objects.requireNonNull(model.efficiency()).at(1, -20)).isCloseTo(0.94, within(0.01));
  }

  @Test
  void anAgedCellsCapacityIsNoEfficiency() throws IOException {
    CountingModel model = fit(cycles(20, 25, 1.15, 1, 1.15)).profile().counting();
    assertThat(model.storedShare(1, 25)).isCloseTo(1, within(0.002));
    assertThat(model.storedShare(-1, 25)).isCloseTo(1, within(0.002));
  }

  @Test
  void aLossThatGrowsWithLoadIsBeta() throws IOException {
    CountingModel model =
        fit(cycles(60, 25, 1, 0.2, 1.004), cycles(60, 25, 1, 3, 1.06)).profile().counting();
    assertThat(model.piecewise().beta()).isCloseTo(0.02, within(0.005));
    assertThat(model.storedShare(-3, 25) - model.storedShare(-0.2, 25))
        .isCloseTo(0.056, within(0.02));
  }

  @Test
  void whatTheResistanceCutsOffInTheColdIsOutOfReachAndNotLost() throws IOException {
    CountingModel model = fit(cycles(3, 25, 1, 1, 1), cycles(3, -20, 1, 1, 1)).profile().counting();
    assertThat(Objects.requireNonNull(model.coldLoss()).at(-20)).isCloseTo(0.3, within(0.003));
    assertThat(model.piecewise().alphaByCelsius().at(-20)).isCloseTo(0.82 / 0.982, within(0.003));
    assertThat(Objects.requireNonNull(model.factors().capacity()).at(0.5, -20))
        .isCloseTo(0.982 / 0.55, within(0.01));
    assertThat(model.storedShare(-0.5, -20)).isCloseTo(1, within(1e-3));
  }

  @Test
  void aTestThatRanIntoTheCutOffBoundsWhatCanBeDrawn() throws IOException {
    SocTrack cold = cycles(3, -20, 1, 1, 1);
    cold.log().volts()[30] = 3.2;
    CountingModel model = fit(cycles(3, 25, 1, 1, 1), cold).profile().counting();
    assertThat(Objects.requireNonNull(model.coldLoss()).at(-20)).isCloseTo(0.5, within(0.003));
    assertThat(model.coldLoss().at(25)).isCloseTo(0.03, within(0.003));
  }

  @Test
  void aSlowlyLoggedRestIsARestButAGapUnderLoadEndsAStretch() {
    SocTrack track = cycles(1, 25, 1, 1, 1);
    track.log().afterGap()[100] = true;
    assertThat(StretchFinder.in(track, CELL))
        .extracting(stretch -> Digits.of(stretch.net()))
        .containsExactly(-0.5, 0.5);
    track.log().afterGap()[10] = true;
    assertThat(StretchFinder.in(track, CELL))
        .extracting(stretch -> Digits.of(stretch.net()))
        .containsExactly(0.5);
  }

  @Test
  void warmLogsSayNothingOfTheCold() throws IOException {
    assertThat(fit(cycles(1, 20, 1, 1, 1), cycles(1, 35, 1, 1, 1)).profile().counting().coldLoss())
        .isNull();
  }

  @Test
  void oneCycleAtOneTemperatureLeavesTheDefaultsAndSaysSo() throws IOException {
    Fitted fitted = fit(cycles(1, 25, 0.9, 1, 1));
    assertThat(fitted.profile().counting())
        .usingRecursiveComparison()
        .ignoringFields("piecewise.socByVolts", "piecewise.rSquared")
        .isEqualTo(CountingModel.DEFAULT);
    assertThat(String.join("\n", fitted.report()))
        .contains(
            "defaults, as only 2 of the 4 stretches",
            "defaults, as they need a discharge at 10 degC or colder");
  }
}
