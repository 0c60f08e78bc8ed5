package org.packgate.lib.profiles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.packgate.api.pack.ChargeEfficiency;
import org.packgate.api.pack.CountingModel;
import org.packgate.api.pack.RateTable;

class CountingSectionTest {
  private static final String WU_TABLES =
      """
      "efficiency": {"rate_c": [0.333333333, 1, 3], "celsius": [-18, -12, 0, 25], "values": [
        [0.9259, 0.913, 0.901], [0.9554, 0.926, 0.915], [0.9902, 0.963, 0.935], [0.996, 0.975, 0.956]]},
      "cold_loss": {"celsius": [-18, -12, 0, 25], "values": [0.551111, 0.399533, 0.066815, 0]}
      """;

  private static CountingModel section(String fields) throws IOException {
    String profile =
        """
        {"format": "packgate-cell-profile", "version": 1, "name": "small", "capacity_ah": 2,
         "min_voltage_v": 3.0, "max_voltage_v": 4.2, "resistance_ohm": 0.05,
         "ocv_v": {"soc": [0, 1], "celsius": [25], "values": [[3.0, 4.2]]},
         "counting": {FIELDS}}
        """;
    return ProfileReader.read(profile.replace("FIELDS", fields), "small.json").counting();
  }

  private static CountingModel nimh() throws IOException {
    return Profiles.load("nimh-27ah", Path.of("")).counting();
  }

  private static double efficiency(CountingModel model, double amps, double celsius) {
    return Objects.requireNonNull(model.efficiency()).at(amps / 27, celsius);
  }

  private static double lostAmpHours(CountingModel model, double celsius) {
    return 27 * Objects.requireNonNull(model.coldLoss()).at(celsius);
  }

  /** The row for -12 is what eq. 4 gives; the paper prints another. */
  @ParameterizedTest
  @CsvSource({
    "-18,0.9223,0.9162,0.898",
    "-12,0.9420,0.9346,0.9125",
    "0,0.9714,0.9623,0.9347",
    "25,0.9901,0.9805,0.9516"
  })
  void nimhHasTheEfficiencyOfWuTableThree(double celsius, double at9, double at27, double at81)
      throws IOException {
    assertThat(efficiency(nimh(), 9, celsius)).isCloseTo(at9, within(1e-4));
    assertThat(efficiency(nimh(), 27, celsius)).isCloseTo(at27, within(1e-4));
    assertThat(efficiency(nimh(), 81, celsius)).isCloseTo(at81, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({"-18,14.9938", "-12,10.6162", "0,1.861", "0.000001,1.804", "25,0"})
  void coldCellLosesTheCapacityOfWuTableSix(double celsius, double ampHours) throws IOException {
    assertThat(lostAmpHours(nimh(), celsius)).isCloseTo(ampHours, within(1e-4));
    assertThat(lostAmpHours(section(WU_TABLES), celsius))
        .as("fitted to Table V")
        .isCloseTo(ampHours, within(1e-3));
  }

  @Test
  void nothingIsExtrapolatedPastTheFittedRange() throws IOException {
    assertThat(efficiency(nimh(), 500, -40)).isCloseTo(0.898, within(1e-4));
    assertThat(efficiency(nimh(), 1, 60)).isCloseTo(0.9901, within(1e-4));
    assertThat(lostAmpHours(nimh(), -40)).isCloseTo(14.9938, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({"-18,0.9259,0.913,0.901", "-12,0.9554,0.926,0.915", "25,0.996,0.975,0.956"})
  void oneTemperatureOfWuTableOneGivesItsLineInTableTwo(
      int celsius, double at9, double at27, double at81) {
    double[] line =
        Objects.requireNonNull(
            Map.of(
                    -18,
                    new double[] {-0.0317, 92.568},
                    -12,
                    new double[] {-0.0459, 95.08},
                    25,
                    new double[] {-0.0509, 99.55})
                .get(celsius));
    ChargeEfficiency fitted =
        AmpereHourFit.efficiency(
            new RateTable(
                new double[] {1 / 3.0, 1, 3},
                new double[] {celsius},
                new double[][] {{at9, at27, at81}}));
    assertThat(fitted.slopePerC().at(celsius) * 100 / 27).isCloseTo(line[0], within(0.003));
    assertThat(fitted.intercept().at(celsius) * 100).isCloseTo(line[1], within(0.1));
  }

  @Test
  void tableOfAQuadraticGivesBackItsCoefficients() throws IOException {
    CountingModel nimh = nimh();
    double[] celsius = {-18, -12, 0, 25};
    double[][] values =
        Arrays.stream(celsius)
            .mapToObj(t -> new double[] {efficiency(nimh, 27, t), efficiency(nimh, 81, t)})
            .toArray(double[][]::new);
    ChargeEfficiency fitted =
        AmpereHourFit.efficiency(new RateTable(new double[] {1, 3}, celsius, values));
    assertThat(fitted.intercept().square()).isCloseTo(-0.0048 / 100, within(1e-12));
    assertThat(fitted.intercept().linear()).isCloseTo(0.1955 / 100, within(1e-12));
    assertThat(fitted.slopePerC().constant()).isCloseTo(-0.051 * 27 / 100, within(1e-12));
  }

  @Test
  void storedShareTakesTheTableForTheCurrentsDirection() throws IOException {
    CountingModel model =
        section(
            """
        "charge_share": 0.98, "discharge_share": {"rate_c": [1, 3], "celsius": [25], "values": [[1, 1.04]]}""");
    assertThat(model.storedShare(2, 25)).isEqualTo(0.98);
    assertThat(model.storedShare(-2, 25)).isCloseTo(1.02, within(1e-12));
    assertThat(section("")).usingRecursiveComparison().isEqualTo(CountingModel.DEFAULT);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      "charge_share": 98 | charge_share = 98 must be a number from 0.5 to 2
      "charge_shar": 1 | charge_shar is not known; did you mean "charge_share"?
      "charge_share": {"rate_c": [2, 1], "celsius": [0], "values": [[1, 1]]} | charge_share is not a table: rate_c must rise
      "efficiency": {"rate_c": [3, 1], "celsius": [0, 9], "intercept": [1, 0, 0]} | efficiency.rate_c must be a range
      "efficiency": {"rate_c": [1, 3], "celsius": [0, 9], "intercept": [1, 0, 0], "slope_per_c": [-1, 0, 0]} | efficiency falls below
      "cold_loss": {"celsius": [0, 25], "values": [14.88, 0]} | cold_loss.values[0] = 14.88 must be a number from 0 to 1
      "cold_loss": {"lines": [{"celsius": [-18, 0], "at_zero": 1.861, "per_degree": -0.7296}]} | cold_loss.lines[0] loses more than
      "segments": {"voltage_v": [3, 3.24, 3.25], "soc": [0, 0.164, 0.136]} | segments.soc must rise
      "segments": {"voltage_v": [3, 4], "soc": [0, 1], "r_squared": [1, 1]} | segments.r_squared needs 1 numbers
      "alpha": {"celsius": [0, 25], "values": [1]} | alpha is not a curve: it has 1 values for 2 points
      """)
  void namesTheFieldThatIsWrong(String fields, String message) {
    assertThatThrownBy(() -> section(fields))
        .hasMessageStartingWith("small.json:4: counting." + message);
  }
}
