package org.packgate.estimation.pack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.packgate.acquisition.simulator.PackSimulator;
import org.packgate.acquisition.simulator.Scenario;
import org.packgate.acquisition.simulator.TruePack;
import org.packgate.api.estimate.CellStates;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.estimate.Outlook;
import org.packgate.api.pack.Pack;
import org.packgate.api.sample.Readings;
import org.packgate.api.sample.Sample;
import org.packgate.lib.profiles.Profiles;
import org.packgate.lib.testing.Rig;

class CellStageTest {
  private static final int CELLS = 24;

  private static Pack pack(String cell) throws IOException {
    return new Pack("car", Profiles.load(cell, Path.of("")).withCapacity(50), CELLS, 1);
  }

  private static PackSimulator unevenPack(Pack pack) {
    return new PackSimulator(
        pack, Scenario.DEFAULT.with(new Scenario.Cells(0.85, 1, 0.03, 0.02, 0.004)));
  }

  private static void step(PackSimulator simulator, Rig... rigs) {
    Sample sample = simulator.next();
    for (Rig rig : rigs) {
      rig.publish(ChargeEstimate.around(simulator.truth().soc(), 0.01));
      rig.accept(sample);
    }
  }

  @ParameterizedTest
  @CsvSource({"generic-nmc,0.004,0.01", "generic-nca,0.004,0.01", "generic-lfp,0.015,0.025"})
  void findsEachCellsChargeAndCapacityInAWeek(String cell, double socError, double capacityError)
      throws IOException {
    Pack pack = pack(cell);
    PackSimulator simulator = unevenPack(pack);
    Rig rig = new Rig(pack, CellStage::new, OutlookStage::new);
    while (simulator.timeSeconds() < 7 * 86_400) {
      step(simulator, rig);
    }
    TruePack truth = simulator.truth();
    CellStates found = rig.latest(CellStates.class);
    double meanAmpHours =
        IntStream.range(0, CELLS).mapToDouble(truth::cellCapacityAmpHours).average().orElseThrow();
    assertThat(meanError(i -> truth.soc() + found.socOffsets().get(i) - truth.cellSoc(i)))
        .isLessThan(socError);
    assertThat(
            meanError(
                i -> found.capacities().get(i) - truth.cellCapacityAmpHours(i) / meanAmpHours))
        .isLessThan(capacityError);
    assertThat(rig.latest(Outlook.class).socUsable())
        .isCloseTo(truth.usableSoc(), within(3 * socError));
  }

  private static double meanError(IntToDoubleFunction error) {
    return IntStream.range(0, CELLS).mapToDouble(error).map(Math::abs).average().orElseThrow();
  }

  @Test
  void lowCellLimitsThePackAndABrokenWireDoesNot() throws IOException {
    Pack pack = pack("generic-nmc");
    double[] volts = new double[CELLS];
    Arrays.fill(volts, pack.cell().ocvVolts().at(0.7, 25));
    volts[5] = pack.cell().ocvVolts().at(0.6, 25);
    volts[9] = 0;
    Rig rig = new Rig(pack, CellStage::new, OutlookStage::new);
    rig.publish(ChargeEstimate.around(0.696, 0.01));
    IntStream.range(0, 200)
        .forEach(
            minute ->
                rig.accept(
                    Sample.at(60 * minute).currentAmps(0).cellVolts(Readings.of(volts)).build()));
    CellStates found = rig.latest(CellStates.class);
    assertThat(found.weakest()).isEqualTo(5);
    assertThat(found.socOffsets().get(5)).isCloseTo(-0.096, within(0.005));
    assertThat(rig.latest(Outlook.class).socAvailable()).isBetween(0.5, 0.62);
  }

  @Test
  void restartAtEverySampleChangesNothing() throws IOException {
    Pack pack = pack("generic-nmc");
    PackSimulator simulator = unevenPack(pack);
    Rig steady = new Rig(pack, CellStage::new, OutlookStage::new);
    Rig restarted = new Rig(pack, CellStage::new, OutlookStage::new);
    while (simulator.timeSeconds() < 86_400) {
      restarted.restart();
      step(simulator, steady, restarted);
      assertThat(restarted.latest(Outlook.class)).isEqualTo(steady.latest(Outlook.class));
    }
  }
}
