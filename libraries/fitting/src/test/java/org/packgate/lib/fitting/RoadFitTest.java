package org.packgate.lib.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.packgate.api.pack.CellProfile;
import org.packgate.lib.profiles.ProfileReader;
import org.packgate.lib.profiles.ProfileWriter;

class RoadFitTest {
  private static final CellRating RATING = new CellRating(5, 2.5, 4.2);

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();
  private final LogLoader loader = new LogLoader(RATING, 4, 3, warnings::add);

  @Test
  void findsTheCurveAndTheCapacityOfAWornPack() throws IOException {
    SimulatedLog road = new SimulatedLog(4, 3, 0.8, 0.85).live(6);
    road.rows.removeIf(row -> row[0] % 20_000 < 900);
    Path file = road.write(folder.resolve("road.csv"));
    RoadLog log = loader.road(file, file, "bms_soc");
    Fitted fitted = new ProfileFit(RATING).fromRoad(List.of(log));

    assertThat(RoadCapacity.of(List.of(log), 5).ampHours()).isCloseTo(4.25, within(0.07));
    assertThat(fitted.report())
        .anyMatch(line -> line.matches("Capacity: 4\\.[23].* charge taken in.*"));
    CellProfile cell = ProfileReader.read(ProfileWriter.write(fitted.profile()), "fitted");
    assertThat(cell.capacityAmpHours()).isEqualTo(5);
    for (double soc = 0.55; soc < 0.96; soc += 0.1) {
      assertThat(cell.ocvVolts().at(soc, 25))
          .isCloseTo(road.cell.ocvVolts().at(soc, 25), within(0.015));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time_s,soc\n5,0.8\n15,0.79\n",
        "Export\n\nTime [s];SOC min;State of charge (%)\n5;1;80,0\n10;1;255\n15;1;79,0\n"
      })
  void readsAReferenceFileByTime(String table) throws IOException {
    Path log = new SimulatedLog(4, 3, 0.8, 1).hold(-1, 60).write(folder.resolve("road.csv"));
    double[] reference =
        loader.road(log, Files.writeString(folder.resolve("bms.csv"), table), null).reference();
    assertThat(reference).startsWith(0.8, 0.8, 0.79);
    assertThat(reference[11]).isNaN();
  }

  @Test
  void namesAReferenceThatDoesNotBelong() throws IOException {
    Path log = new SimulatedLog(4, 3, 0.8, 1).live(2).write(folder.resolve("road.csv"));
    Path late = Files.writeString(folder.resolve("bms.csv"), "time,soc\n1700000000,50\n");
    assertThatThrownBy(() -> loader.road(log, late, null))
        .hasMessageContaining("no state of charge at the times of");
    assertThatThrownBy(() -> loader.road(log, log, "charge"))
        .hasMessageContaining("neither a file nor a column");

    RoadLog unshared = new LogLoader(RATING, 4, 1, warnings::add).road(log, log, null);
    assertThatThrownBy(() -> new ProfileFit(RATING).fromRoad(List.of(unshared)))
        .hasMessageContaining("--parallel");
  }
}
