package org.packgate.monitoring;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.osgi.util.converter.Converters;
import org.packgate.acquisition.simulator.PackSimulator;
import org.packgate.acquisition.simulator.Scenario;
import org.packgate.api.alarm.Alarms;
import org.packgate.api.estimate.CellStates;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.pack.Pack;
import org.packgate.api.sample.Readings;
import org.packgate.api.sample.Sample;
import org.packgate.api.settings.SettingsCheck;
import org.packgate.api.source.FeedState;
import org.packgate.lib.profiles.Profiles;
import org.packgate.lib.testing.Rig;

class AlarmStageTest {
  private final List<Alarms> heard = new ArrayList<>();
  private Pack pack;
  private Rig rig;
  private AlarmStage stage;
  private int second;

  @BeforeEach
  void fourCellsOfFiftyAmpereHours() throws IOException {
    pack = new Pack("car", Profiles.load("generic-nmc", Path.of("")).withCapacity(50), 4, 1);
    rig =
        new Rig(
            pack,
            context ->
                stage =
                    new AlarmStage(
                        context,
                        Converters.standardConverter().convert(Map.of()).to(MonitoringConfig.class),
                        heard::add));
  }

  private void feed(int seconds, UnaryOperator<Sample.Builder> change) {
    for (int i = 0; i < seconds; i++, second++) {
      rig.accept(
          change
              .apply(
                  Sample.at(second)
                      .voltageVolts(15 + second % 7 * 0.001)
                      .currentAmps(second % 5 * 0.01)
                      .temperatureCelsius(25))
              .build());
    }
  }

  private String active() {
    return heard.get(heard.size() - 1).active().stream()
        .map(alarm -> alarm.kind() + " " + alarm.severity())
        .collect(Collectors.joining(", "));
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
      17.0,    0,  25, cell_voltage_high WARNING
      17.2,    0,  25, cell_voltage_high ALARM
      17.6,    0,  25, cell_voltage_high CRITICAL
       9.0,    0,  25, cell_voltage_low ALARM
      15.0,  160,  25, charge_current WARNING
      15.0, -700,  25, discharge_current CRITICAL
      15.0,    0,  56, temperature_high ALARM
      15.0,    0, -25, temperature_low WARNING
      15.0,   20,  -6, cold_charge ALARM
      15.0,  -20,  -6, ''
      16.8,  100,  40, ''
      6553.5,  0, 205, ''
      0.0,     0,  25, ''
      """)
  void raisesTheTierThatIsPassed(double volts, double amps, double celsius, String alarms) {
    feed(40, sample -> sample.voltageVolts(volts).currentAmps(amps).temperatureCelsius(celsius));
    assertThat(active()).isEqualTo(alarms);
  }

  @Test
  void spikeIsDebouncedAndAValueAtTheLimitDoesNotChatter() {
    feed(2, sample -> sample.temperatureCelsius(70));
    feed(5, sample -> sample.temperatureCelsius(49));
    assertThat(heard).hasSize(1);
    for (int i = 0; i < 5; i++) {
      feed(5, sample -> sample.temperatureCelsius(50.5));
      feed(5, sample -> sample.temperatureCelsius(49));
      rig.restart();
    }
    assertThat(active()).isEqualTo("temperature_high WARNING");
    assertThat(rig.warnings())
        .containsExactly("temperature_high (warning): the pack is at 50.5 °C; the limit is 50");
    feed(5, sample -> sample.temperatureCelsius(47));
    assertThat(rig.latest(Alarms.class).ended()).hasSize(1);
    assertThat(rig.warnings()).isEmpty();
  }

  @Test
  void brakingInTheColdIsNotCharging() {
    for (int i = 0; i < 10; i++) {
      feed(15, sample -> sample.currentAmps(40).temperatureCelsius(-10).voltageVolts(15.2));
      feed(15, sample -> sample.currentAmps(-40).temperatureCelsius(-10));
    }
    assertThat(heard).hasSize(1);
  }

  @Test
  void steadyRiseIsAnAlarmButAProbeWakingUpIsNot() {
    feed(3, sample -> sample.temperatureCelsius(0));
    feed(200, sample -> sample);
    assertThat(heard).hasSize(1);
    int start = second;
    feed(90, sample -> sample.cellCelsius(Readings.of(25, 25 + (second - start) * 8 / 60.0)));
    assertThat(active()).isEqualTo("temperature_rise ALARM");
  }

  @Test
  void imbalanceCountsAtRestAndNamesTheCell() {
    feed(
        100,
        sample -> sample.currentAmps(-100 - second % 2).cellVolts(Readings.of(3.7, 3.7, 3.5, 3.7)));
    assertThat(active()).isEmpty();
    feed(100, sample -> sample.cellVolts(Readings.of(3.7, 3.7, 3.6, 3.7)));
    assertThat(rig.warnings())
        .singleElement()
        .asString()
        .contains("cell_imbalance (warning): cell 3 is below the highest by 0.1 V");
  }

  @Test
  void cellThatLeavesTheOthersIsNamedButAWidePackIsNot() {
    rig.publish(ChargeEstimate.around(0.5, 0.01));
    rig.publish(
        new CellStates(Readings.of(-0.06, -0.02, 0.02, 0.06), Readings.of(1, 1, 1, 1), 0, 0, 1));
    feed(1, sample -> sample);
    assertThat(active()).isEmpty();
    rig.publish(
        new CellStates(Readings.of(0.02, -0.07, 0.025, 0.025), Readings.of(1, 1, 1, 1), 1, 0, 1));
    feed(601, sample -> sample);
    assertThat(rig.warnings()).singleElement().asString().contains("cell_drift", "cell 2");
  }

  @Test
  void brokenWireIsASensorFaultAndNotAnEmptyCell() {
    feed(40, sample -> sample.cellVolts(Readings.of(3.7, 0, 3.7, 3.7)));
    assertThat(active()).isEqualTo("cell_reading ALARM");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "voltage_stuck",
        "current_stuck",
        "voltage_silent",
        "current_silent",
        "temperature_silent",
        "temperature_stuck"
      })
  void namesTheSensorThatFails(String kind) {
    PackSimulator simulator = new PackSimulator(pack, Scenario.DEFAULT);
    IntStream.range(0, 100).forEach(i -> rig.accept(simulator.next()));
    boolean stuck = kind.endsWith("stuck");
    while (simulator.timeSeconds() < 4 * 86_400 && active().isEmpty()) {
      Sample.Builder sample = simulator.next().toBuilder();
      rig.accept(
          (switch (kind.charAt(0)) {
                case 'v' -> sample.voltageVolts(stuck ? 15 : Double.NaN).cellVolts(Readings.NONE);
                case 'c' -> sample.currentAmps(stuck ? -10 : Double.NaN);
                default ->
                    sample.temperatureCelsius(stuck ? 21 : Double.NaN).cellCelsius(Readings.NONE);
              })
              .build());
    }
    assertThat(active()).isEqualTo(kind + " ALARM");
  }

  @Test
  void sourceThatFallsSilentUnderLoadIsAnAlarmAndWhenParkedIsAsleep() {
    List<FeedState> quiet = List.of(new FeedState("can0", 100, 0, 60, true, ""));
    feed(1, sample -> sample);
    stage.accept(quiet);
    assertThat(active()).isEmpty();
    feed(1, sample -> sample.currentAmps(-50));
    stage.accept(quiet);
    assertThat(active()).isEqualTo("source_silent ALARM");
  }

  @Test
  void soundPackRaisesNothingInAMonth() {
    PackSimulator simulator = new PackSimulator(pack, Scenario.DEFAULT);
    while (simulator.timeSeconds() < 30 * 86_400) {
      Sample sample = simulator.next();
      rig.publish(ChargeEstimate.around(simulator.truth().soc(), 0.01));
      rig.accept(sample);
    }
    assertThat(heard).hasSize(1);
  }

  @Test
  void tiersOutOfOrderAreRefused() {
    Map<String, String> values =
        Map.of(
            "temperature.high",
            "60, 55, 50",
            "temperature.low",
            "-20,-30,-40",
            "cell.drift",
            "4, 8",
            "silent.seconds",
            "30");
    assertThat(
            new Monitoring.Check()
                .problems(new SettingsCheck.Proposal(values, Path.of(""), Set.of())))
        .containsOnlyKeys("temperature.high", "cell.drift");
  }
}
