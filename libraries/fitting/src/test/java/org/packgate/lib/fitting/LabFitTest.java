package org.packgate.lib.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.packgate.api.pack.CellProfile;
import org.packgate.lib.profiles.ProfileReader;
import org.packgate.lib.profiles.ProfileWriter;

class LabFitTest {
  private static final CellRating RATING = new CellRating(5, 2.5, 4.2);

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private Fitted fit(CellRating rating, SimulatedLog... logs) throws IOException {
    LogLoader loader = new LogLoader(rating, 1, 1, warnings::add);
    List<CellLog> read = new ArrayList<>();
    for (SimulatedLog log : logs) {
      read.add(loader.lab(log.write(folder.resolve("log" + read.size() + ".csv"))));
    }
    return new ProfileFit(rating).fromLab(read);
  }

  @Test
  void recoversASimulatedCellAndPlacesALogWithoutAnAnchor() throws IOException {
    SimulatedLog test = SimulatedLog.labTest();
    Fitted fitted =
        fit(
            RATING,
            test,
            new SimulatedLog(1, 1, 0.6, 1).hold(0, 700).hold(-0.5, 1500).hold(0, 700));

    CellProfile cell = ProfileReader.read(ProfileWriter.write(fitted.profile()), "fitted");
    for (double soc = 0.15; soc < 0.96; soc += 0.1) {
      assertThat(cell.ocvVolts().at(soc, 25))
          .isCloseTo(test.cell.ocvVolts().at(soc, 25), within(0.012));
    }
    assertThat(fitted.tracks().get(1).soc()[0]).isCloseTo(0.6, within(0.02));
    assertThat(fitted.report().get(1)).matches("log0.csv .* 2 +1\\d  full");
    assertThat(fitted.report().get(2)).endsWith("its voltage");
    assertThat(fitted.lacks()).singleElement().asString().contains("add a cold test");
  }

  @Test
  void slowCurveAloneGivesAProfileThatSaysWhatItLacks() throws IOException {
    SimulatedLog slow = new SimulatedLog(1, 1, 1, 1).hold(-0.05, 36_000).scaled(3, Double.NaN);
    Fitted fitted = fit(RATING, slow);

    CellProfile cell = ProfileReader.read(ProfileWriter.write(fitted.profile()), "fitted");
    assertThat(cell.error().resistanceFraction()).isGreaterThan(0.5);
    assertThat(String.join("\n", fitted.lacks()))
        .contains("only 50 to 100 %", "add a pulse test", "add a charge", "add rests");
    assertThat(warnings).singleElement().asString().contains("25 degC is assumed");
  }

  @ParameterizedTest
  @CsvSource({
    "2,-1,sign is reversed",
    "2,1000,milliamperes",
    "1,1000,millivolts",
    "1,4,series",
    "2,2.5,check --capacity",
    "2,0.001,less than a tenth",
    "1,0.85,check --max-voltage"
  })
  void namesAMistakeInsteadOfFittingIt(int column, double factor, String named) throws IOException {
    SimulatedLog log = SimulatedLog.labTest().scaled(column, factor);
    assertThatThrownBy(() -> fit(RATING, log)).hasMessageContaining(named);
  }

  @Test
  void noticesAReversedSignWithoutStepsOfCurrent() throws IOException {
    SimulatedLog log = new SimulatedLog(1, 1, 1, 1).hold(-0.2, 15_000).scaled(2, -1);
    assertThatThrownBy(() -> fit(RATING, log)).hasMessageContaining("sign is reversed");
  }

  @Test
  void missingAndRepeatedRowsLoseNoCharge() throws IOException {
    SimulatedLog log = new SimulatedLog(1, 1, 1, 1).hold(-0.5, 3605);
    for (int row = 10; row < 700; row += 10) {
      log.rows.get(row)[1 + row / 10 % 3] = Double.NaN;
    }
    log.rows.addAll(305, List.copyOf(log.rows.subList(295, 305)));
    CellLog read =
        new LogLoader(RATING, 1, 1, warnings::add).lab(log.write(folder.resolve("holes.csv")));
    assertThat(new SocScale(RATING).counted(read).lowest()).isCloseTo(0.5, within(0.001));
  }

  @Test
  void refusesRowsPastTheLimit() throws IOException {
    Path file = new SimulatedLog(1, 1, 1, 1).hold(-0.5, 400).write(folder.resolve("long.csv"));
    LogLoader loader = new LogLoader(RATING, 1, 1, warnings::add, 100);
    assertThat(loader.lab(file).rows()).isEqualTo(80);
    assertThatThrownBy(() -> loader.lab(file)).hasMessageContaining("past the limit");
  }
}
