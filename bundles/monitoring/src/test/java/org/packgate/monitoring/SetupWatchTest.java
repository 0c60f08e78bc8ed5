package org.packgate.monitoring;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.packgate.acquisition.simulator.PackSimulator;
import org.packgate.acquisition.simulator.Scenario;
import org.packgate.api.pack.Pack;
import org.packgate.api.sample.Readings;
import org.packgate.api.sample.Sample;
import org.packgate.lib.profiles.Profiles;
import org.packgate.lib.testing.Rig;

class SetupWatchTest {
  private static Pack pack(int series) throws IOException {
    return new Pack("car", Profiles.load("generic-nmc", Path.of("")).withCapacity(50), series, 1);
  }

  /** Every warning that stood at some time. */
  private static Set<String> warnings(int describedSeries, int samples, UnaryOperator<Sample> fault)
      throws IOException {
    PackSimulator simulator = new PackSimulator(pack(12), Scenario.DEFAULT);
    Rig rig = new Rig(pack(describedSeries), new SetupWatch()::start);
    Set<String> warnings = new LinkedHashSet<>();
    for (int i = 0; i < samples; i++) {
      rig.accept(fault.apply(simulator.next()));
      warnings.addAll(rig.warnings());
    }
    return warnings;
  }

  private static UnaryOperator<Sample> scaled(double volts, double amps) {
    return sample ->
        sample.toBuilder()
            .voltageVolts(volts * sample.voltageVolts())
            .currentAmps(amps * sample.currentAmps())
            .build();
  }

  @Test
  void soundPackRaisesNothingInWeeks() throws IOException {
    assertThat(warnings(12, 200_000, sample -> sample)).isEmpty();
  }

  @Test
  void namesAReversedSign() throws IOException {
    assertThat(warnings(12, 300, scaled(1, -1)))
        .singleElement()
        .asString()
        .contains("sign is reversed");
  }

  @Test
  void namesMilliamperes() throws IOException {
    assertThat(warnings(12, 300, scaled(1, 1000)))
        .singleElement()
        .asString()
        .contains("milliamperes");
  }

  @Test
  void namesMillivolts() throws IOException {
    assertThat(warnings(12, 300, scaled(1000, 1)))
        .singleElement()
        .asString()
        .contains("millivolts");
  }

  @Test
  void suggestsTheSeriesCountThatSuitsTheVoltage() throws IOException {
    assertThat(warnings(1, 300, sample -> sample))
        .hasSize(2)
        .anyMatch(text -> text.contains("would be 12 to"))
        .anyMatch(text -> text.contains("12 cell voltages"));
  }

  @Test
  void statesTheTemperatureThatIsAssumed() throws IOException {
    assertThat(
            warnings(
                12,
                300,
                sample ->
                    sample.toBuilder()
                        .temperatureCelsius(Double.NaN)
                        .cellCelsius(Readings.NONE)
                        .build()))
        .singleElement()
        .asString()
        .contains("25 °C");
  }
}
