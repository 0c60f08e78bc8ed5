package org.packgate.acquisition.can;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.packgate.api.pack.Pack;
import org.packgate.api.sample.Sample;
import org.packgate.lib.live.poll.Pace;
import org.packgate.lib.profiles.Profiles;
import org.packgate.lib.testing.Rig;

class RecordingTest {
  static final Pace PACE = new Pace(1, 10, 300, 0.5);
  static final String DBC =
      """
      BO_ 1 Power: 4 Bms
       SG_ Amps : 0|16@1- (100,0) [0|0] "mA" Car
       SG_ Volts : 16|16@1+ (0.1,0) [0|0] "V" Car
      BO_ 2 Cells: 5 Bms
       SG_ Page M : 0|8@1+ (1,0) [0|0] "" Car
       SG_ Cell_10 m1 : 8|16@1+ (1,0) [0|0] "mV" Car
       SG_ Cell_2 m0 : 8|16@1+ (1,0) [0|0] "mV" Car
       SG_ Cell_2_Invalid m0 : 24|1@1+ (1,0) [0|0] "" Car
      BO_ 3 Group: 5 Bms
       SG_ Number : 0|8@1+ (1,0) [0|0] "" Car
       SG_ A : 8|16@1+ (0.001,0) [0|0] "V" Car
       SG_ B : 24|16@1+ (0.001,0) [0|0] "V" Car
      """;
  private static final Map<String, String> OWN =
      Map.of("dbc", "pack.dbc", "voltage", "Volts", "current", "Amps");

  @TempDir Path folder;
  private final StringBuilder log = new StringBuilder();
  private final List<String> warnings = new ArrayList<>();

  private void frame(double seconds, String frame) {
    log.append(String.format(Locale.ROOT, "(%.6f) can0 %s%n", seconds, frame));
  }

  private void power(double seconds, int tenthAmps) {
    frame(seconds, String.format("001#%02X%02XA00F", tenthAmps & 0xFF, (tenthAmps >> 8) & 0xFF));
  }

  private Recording.Source source(Map<String, String> keys) throws IOException {
    Files.writeString(folder.resolve("pack.dbc"), DBC);
    return new Recording.Source(
        Files.writeString(folder.resolve("drive.log"), log),
        keys.getOrDefault("bus", ""),
        Mapping.from(keys, folder::resolve, warnings::add),
        PACE);
  }

  private List<Sample> play(Map<String, String> keys) throws IOException {
    List<Sample> samples = new ArrayList<>();
    try (Recording recording = new Recording(source(keys), warnings::add)) {
      for (Sample sample = recording.next(); sample != null; sample = recording.next()) {
        samples.add(sample);
      }
    }
    return samples;
  }

  private static double coulombs(List<Sample> samples) {
    return IntStream.range(1, samples.size())
        .mapToDouble(
            i ->
                samples.get(i).currentAmps()
                    * (samples.get(i).timeSeconds() - samples.get(i - 1).timeSeconds()))
        .sum();
  }

  @ParameterizedTest
  @CsvSource({
    "nissan-leaf, 1DB#7FE0FFC0 55B#FFC0 5C0#80FEFE, 1DB#F380B400 55B#7D00 5C0#800078, 360, -50, 0.5, 20",
    "bmw-i3, 112#FFFFFFFFFF0F 1FA#00000000FF00FFFF, 112#0C1E100EF401 1FA#0000000046004448, 360, -50, 0.5, 20",
    "hyundai-kona, 595#00000000FF7FFFFF 542#FF, 595#00000000F401100E 542#64 596#000000000000FAFE, 360, -50, 0.5, -4",
    "hyundai-ioniq, 595#00000000FF7F0000 542#FF, 595#000000000CFE100E 542#64 596#0000000000001315, 360, 50, 0.5, 20"
  })
  void aPresetPassesOverSentinelsAndHasTheRightSign(
      String preset,
      String starting,
      String running,
      double volts,
      double amps,
      double soc,
      double celsius)
      throws IOException {
    for (int i = 0; i < 40; i++) {
      for (String frame : SignalKeys.items(i < 15 || i == 25 ? starting : running)) {
        frame(i / 10.0, frame);
      }
    }
    assertThat(play(Map.of("preset", preset)))
        .hasSize(4)
        .allSatisfy(
            sample ->
                assertThat(
                        new double[] {
                          sample.voltageVolts(),
                          sample.currentAmps(),
                          sample.bmsSoc(),
                          sample.temperatureCelsius()
                        })
                    .containsExactly(new double[] {volts, amps, soc, celsius}, within(1e-9)));
  }

  @Test
  void noChargeIsLostBetweenSamples() throws IOException {
    Random random = new Random(1);
    double expected = 0;
    int millis = 0;
    while (millis < 60_000) {
      int tenths = random.nextInt(50) == 0 ? -3000 : 10;
      int step = 5 + random.nextInt(30);
      power(millis / 1e3, tenths);
      expected += tenths / 10.0 * step / 1e3;
      millis += step;
    }
    power(millis / 1e3, 0);
    List<Sample> samples = play(OWN);
    assertThat(samples).hasSizeBetween(61, 62);
    assertThat(coulombs(samples)).isCloseTo(expected, within(1e-6));
  }

  @Test
  void samplesSlowDownWhenParkedAndResumeWithTheCurrent() throws IOException {
    for (int i = 0; i <= 4100; i++) {
      power(i / 10.0, i < 4055 ? 0 : 100);
    }
    List<Sample> samples = play(OWN);
    assertThat(samples.stream().map(Sample::timeSeconds).filter(time -> time > 380))
        .containsExactly(381.0, 391.0, 401.0, 405.5, 406.5, 407.5, 408.5, 409.5, 410.0);
    assertThat(coulombs(samples)).isCloseTo(45, within(1e-6));
  }

  @Test
  void aSilenceIsBridgedAndAClockThatStartsAgainIsJoined() throws IOException {
    power(500, 100);
    power(500.5, 100);
    power(531, 300);
    power(2, 300);
    power(2.5, 300);
    assertThat(play(OWN))
        .extracting(
            sample ->
                sample.timeSeconds()
                    + " "
                    + Math.round(sample.currentAmps())
                    + " "
                    + sample.isBridged())
        .containsExactly("0.0 10 false", "1.0 10 false", "31.0 20 true", "31.5 30 false");
  }

  @Test
  void aLogWithoutTimesIsTimedByThePeriodOfTheCurrent() throws IOException {
    log.append("can0 1DB [4] F3 80 B4 00\ncan0 001 [4] 00 00 A0 0F\n".repeat(301));
    assertThat(coulombs(play(Map.of("preset", "nissan-leaf")))).isCloseTo(-150, within(1e-6));
    assertThatThrownBy(() -> play(OWN)).hasMessageContaining("set current.period");
  }

  @Test
  void multiplexedCellsAreInOrderAndGoStale() throws IOException {
    power(0, 0);
    frame(0, "002#01740E");
    for (int i = 0; i < 5; i++) {
      frame(i, "002#00100E00");
      power(i, 0);
    }
    List<Sample> samples =
        play(Map.of("dbc", "pack.dbc", "current", "Amps", "cells", "cell_*", "cells.stale", "2,5"));
    assertThat(samples.get(2).cellVolts()).hasToString("[3.6, 3.7]");
    assertThat(samples.get(3).cellVolts()).hasToString("[3.6, NaN]");
  }

  @Test
  void cellsCanBeNumberedByASignal() throws IOException {
    List.of("003#01100E740E", "003#02A00F0000", "003#09A00FA00F", "003#00A00FA00F")
        .forEach(frame -> frame(0, frame));
    assertThat(
            play(Map.of(
                    "dbc",
                    "pack.dbc",
                    "cells",
                    "A, B",
                    "cells.index",
                    "Number",
                    "cells.first",
                    "1",
                    "cells.count",
                    "3"))
                .get(0)
                .cellVolts())
        .hasToString("[3.6, 3.7, 4.0]");
  }

  @Test
  void ownKeysGoBeforeThePresets() throws IOException {
    frame(0, "1DB#F380B400");
    power(0, 0);
    Sample sample =
        play(Map.of(
                "preset",
                "Nissan Leaf",
                "dbc",
                "pack.dbc",
                "voltage",
                "Volts",
                "voltage.scale",
                "0.5",
                "current.positive",
                "discharging",
                "bus",
                "can0"))
            .get(0);
    assertThat(List.of(sample.voltageVolts(), sample.currentAmps())).containsExactly(200.0, 50.0);
    assertThat(
            play(Map.of("preset", "nissan-leaf", "current.invalid", "0x1, -60..-40"))
                .get(0)
                .currentAmps())
        .isNaN();
  }

  @Test
  void anotherBusWithTheSameIdentifierIsLeftOut() throws IOException {
    log.append("(0.0) body 595#00000000DE0D0000\n(0.1) pack 595#00000000F401100E\n".repeat(2));
    assertThat(play(Map.of("preset", "hyundai-kona")))
        .extracting(Sample::currentAmps)
        .containsExactly(-50.0);
    assertThat(warnings).singleElement().asString().contains("bus pack is read");
    assertThatThrownBy(() -> play(Map.of("preset", "hyundai-kona", "bus", "2")))
        .hasMessageContaining("the log has body, pack");
  }

  @Test
  void aSuccessorGoesOnFromTheSameSample() throws IOException {
    for (int i = 0; i < 50; i++) {
      power(i / 10.0, i);
    }
    Rig rig = new Rig(new Pack("car", Profiles.load("generic-nmc", folder), 96, 1));
    CanPlayback first = new CanPlayback(source(OWN), 0, rig.context(null));
    first.next();
    first.next();
    CanPlayback second = new CanPlayback(source(OWN), 0, rig.context(first.save()));
    assertThat(second.next()).hasToString(play(OWN).get(2).toString());
    first.close();
    second.close();
    power(5, 0);
    CanPlayback changed = new CanPlayback(source(OWN), 0, rig.context(second.save()));
    assertThat(changed.next()).hasToString(play(OWN).get(0).toString());
    changed.close();
  }
}
