package org.packgate.lib.logs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.packgate.api.sample.Sample;

/** Made-up rows in each vendor's layout. A tilde ends a line. */
class ExportsTest {
  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  /** Each holds 3.7 V at 2 A of charge, and 90 s later 3.5 V at 1.5 A of discharge. */
  static Stream<String> layouts() {
    return Stream.of(
        "Data_Point,Test_Time(s),Date_Time,Step_Time(s),Current(A),Voltage(V),dV/dt(V/s)~1,0,03/04/2020 10:00:00,0,2,3.7,0~2,90,03/04/2020 10:01:30,1,-1.5,3.5,0",
        "Today's Date\t1/2/2020~Rec#\tStep\tTest (Min)\tStep (Min)\tAmp-hr\tAmps\tVolts\tState~1\t1\t0\t0\t0\t2\t3.7\tC~2\t2\t1.5\t0\t0\t1.5\t3.5\tD",
        "Rec\tTestTime\tStepTime\tCurrent [A]\tVoltage [V]\tMD~1\t  0d 00:00:0.0\t0\t2\t3.7\tC~2\t  0d 00:01:30.0\t0\t1.5\t3.5\tD",
        "Nominal Voltage, 3.6~\0~Time Stamp,Status,Prog Time,Step Time,Voltage,Current,~,,,,[V],[mA],~1/2/2020 1:00:00 PM,CHA,49:59:00.000,0:00:01,3.7,2000,~1/2/2020 1:01:30 PM,DCH,50:00:30.000,0:00:01,3.5,-1500,",
        "EC-Lab ASCII FILE~mode\ttime/s\tcontrol/V\tEwe/V\t|I|/A\t<I>/mA~1\t0,0E+000\t0\t3,7E+000\t2\t2,0E+003~1\t9,0E+001\t0\t3,5E+000\t1\t-1,5E+003",
        "DataPoint,Step Type,Time,Total Time,Current(mA),Voltage(mV)~1,CC Chg,00:00:05,00:00:00,2000,3700~2,CC DChg,00:00:00,00:01:30,1500,3500",
        "Record ID,Time(h:min:s.ms),Voltage(V),Current(mA),Realtime~1,0:00:05.000,3.7,2000,2020-01-02 10:00:00~2,0:00:00.000,3.5,-1500,2020-01-02 10:01:30",
        "Time[h]\tt-Step[h]\tCommand\tU[V]\tI[A]\tAh[Ah]~0\t0\tCharge\t3,7\t2\t0~0,025\t0\tDischarge\t3,5\t-1,5\t0",
        "\"Total Time, S\",\"Step time, S\",\"Current, A\",\"Voltage, V\",Mode~0,0,2,3.7,CHRG~90,0,-1.5,3.5,DCHG",
        "Time [s],Time [h],Current [A],Terminal voltage [V]~0,0,2,3.7~90,0.025,-1.5,3.5",
        "Datum;Uhrzeit;Spannung in V;Strom in A~01.02.2020;23:59:00;3,7;2~02.02.2020;00:00:30;3,5;-1,5",
        "Date,Time,Pack Voltage,Pack Current~02/01/2020,11:59:00 PM,3.7,2~02/02/2020,12:00:30 AM,3.5,-1.5",
        "time,voltage,current~23:59:00,3.7,2~00:00:30,3.5,-1.5",
        "Minutes,Volts,Amps~0,3.7,2~1.5,3.5,-1.5",
        "Test,Time (s),Tmin,U (V),I (mA)~7,0 s,20,3.7 V,2000mA~7,90 s,20,3.5 V,-1500mA",
        "timestamp,V,I~1700000000000,3.7,2~1700000090000,3.5,-1.5",
        "timestamp,vbat,ibat~2020-03-29T01:59:00+01:00,3.7,2~2020-03-29T03:00:30+02:00,3.5,-1.5",
        "t;U;I~ms;mV;A~0;3.700;2,0~90.000;3.500;-1,5");
  }

  private List<Sample> read(String text, TableOptions options) throws IOException {
    try (LogReader log = LogReader.open(write(text), options, warnings::add)) {
      List<Sample> samples = new ArrayList<>();
      for (Sample sample = log.next(); sample != null; sample = log.next()) {
        samples.add(sample);
      }
      return samples;
    }
  }

  private List<Sample> read(String text) throws IOException {
    return read(text, TableOptions.NONE);
  }

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("log"), text.replace('~', '\n'));
  }

  private void assertChargeThenDischarge(List<Sample> samples) {
    assertThat(samples).map(Sample::voltageVolts).containsExactly(3.7, 3.5);
    assertThat(samples).map(Sample::currentAmps).containsExactly(2.0, -1.5);
    assertThat(samples.get(1).timeSeconds() - samples.get(0).timeSeconds()).isEqualTo(90);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("layouts")
  void readsAPlainExportWithNoFlags(String text) throws IOException {
    assertChargeThenDischarge(read(text));
  }

  static Stream<Arguments> doubts() {
    TableOptions none = TableOptions.NONE;
    TableOptions flip = none.withCurrentSign("discharge-positive");
    return Stream.of(
        Arguments.of(
            "time,voltage,current~0,3.7,-2~90,3.5,1.5", "--current-sign discharge-positive", flip),
        Arguments.of("time,voltage,current,state~0,3.7,-2,C~90,3.5,1.5,D", "state column", flip),
        Arguments.of(
            "time,voltage,Pack Voltage,current~0,9,3.7,2~90,9,3.5,-1.5",
            "--column voltage=",
            none.withColumn("voltage=pack voltage")),
        Arguments.of(
            "time,voltage,Shunt (mA)~0,3.7,2000~90,3.5,-1500",
            "--column current=",
            none.withColumn("current=3")),
        Arguments.of(
            "time,voltage,current~0,3700,2~90,3500,-1.5",
            "--unit voltage=mV",
            none.withUnit("voltage=mV")),
        Arguments.of(
            "time,voltage,current~00:00,3.7,2~01:30,3.5,-1.5",
            "h:mm or mm:ss",
            none.withUnit("time=min")),
        Arguments.of(
            "time\tU/mV\tI/mA~0\t3,700\t2,000~90\t3,500\t-1,500",
            "--decimal-mark",
            none.withDecimalMark("point")));
  }

  @ParameterizedTest
  @MethodSource("doubts")
  void namesTheFlagThatSettlesADoubt(String text, String hint, TableOptions answer)
      throws IOException {
    assertThatThrownBy(() -> read(text)).hasMessageContaining("log:1: ").hasMessageContaining(hint);
    assertChargeThenDischarge(read(text, answer));
  }

  @Test
  void countersContradictAnExportButBatteryDataFormatIsTakenAtItsWord() throws IOException {
    String rows = ",chgAh,disAh~0,3,-1,0,0~36,3,-1,0.01,0";
    assertThatThrownBy(() -> read("time,voltage,current" + rows))
        .hasMessageContaining("charge counters");
    assertThat(read("Test Time / s,Voltage / V,Current / A" + rows))
        .map(Sample::currentAmps)
        .containsOnly(-1.0);
  }

  @Test
  void asksForTheDateOrderOnlyWhenNoRowShowsIt() throws IOException {
    String text = "time,voltage,current~01/02/2020 10:00,4,0~02/02/2020 10:00,4,0";
    assertThatThrownBy(() -> read(text)).hasMessageContaining("--date-order");
    assertThat(read(text, TableOptions.NONE.withDateOrder("mdy")).get(1).timeSeconds())
        .isEqualTo(31 * 86_400);
    assertThat(read(text + "~13/02/2020 10:00,4,0").get(1).timeSeconds()).isEqualTo(86_400);
  }

  @Test
  void anUnknownStateWordDoesNotTurnADischargeIntoACharge() {
    assertThatThrownBy(() -> read("time,voltage,current,state~0,3.9,1,Scarica~10,3.899,1,Scarica"))
        .hasMessageContaining("--current-sign");
  }

  @Test
  void joinsStepsEndToEnd() throws IOException {
    assertThat(read("Step Time,Voltage,Current~5,4,0~10,4,0~2,4,0"))
        .map(Sample::timeSeconds)
        .containsExactly(5.0, 10.0, 12.0);
  }

  @ParameterizedTest
  @CsvSource({
    "Temp (°F),77",
    "T/K,298.15",
    "Aux_Temperature(C)_1,25",
    "T1[°C],25",
    "Temperatur,25",
    "Chamber Temp,25"
  })
  void readsATemperatureInItsUnit(String name, String value) throws IOException {
    assertThat(read("time,voltage,current," + name + "~0,4,0," + value).get(0).temperatureCelsius())
        .isCloseTo(25, within(1e-9));
  }

  @Test
  void readsCellsInOrderAndLeavesOutAProbeOfZeros() throws IOException {
    Sample sample =
        read("time,voltage,current,Cell 10 (mV),Cell 2 (mV),BMS SOC (%),temp_1_C,temp_2_C~0,7.3,0,3700,3600,55,0,20")
            .get(0);
    assertThat(sample.cellVolts()).hasToString("[3.6, 3.7]");
    assertThat(sample.bmsSoc()).isEqualTo(0.55);
    assertThat(sample.temperatureCelsius()).isEqualTo(20);
  }

  @Test
  void aHistorysDatesGiveItsDays() throws IOException {
    Path file = write("Date,Run,Left~30/01/2024,1,2000~02/02/2024,2,1990");
    TableOptions options =
        TableOptions.NONE
            .withColumn("cycle=Run")
            .withColumn("capacity=Left")
            .withUnit("capacity=mAh");
    CapacityTable table = new CapacityTable(file, 2, options, warnings::add);
    assertThat(table.days()).containsExactly(0, 3);
    assertThat(table.ampHours()).containsExactly(2, 1.99);
  }

  @ParameterizedTest
  @CsvSource({"45321,45324", "1700000000,1700259200", "30 Jan 2024,2 Feb 2024"})
  void aHistoryMayHaveSpreadsheetUnixOrSpeltDates(String first, String second) throws IOException {
    Path file = write("date,cycle,capacity~" + first + ",1,2~" + second + ",2,1.9");
    assertThat(new CapacityTable(file, 2, TableOptions.NONE, warnings::add).days())
        .containsExactly(0, 3);
  }

  @Test
  void aTruthTableOfDatesIsMatchedByWallTime() throws IOException {
    Sample second =
        read("time,voltage,current~2020-01-02 10:00:00,4,0~2020-01-02 10:05:00,4,0").get(1);
    try (SocColumn truth =
        SocColumn.open(
            write("timestamp,soc~2020-01-02 10:05:00,0.4"),
            null,
            TableOptions.NONE,
            warnings::add)) {
      assertThat(truth.at(second)).isEqualTo(0.4);
    }
  }
}
