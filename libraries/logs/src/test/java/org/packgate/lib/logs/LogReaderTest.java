package org.packgate.lib.logs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.packgate.api.sample.Sample;

class LogReaderTest {
  private static final String HEADER = "Test Time / s,Voltage / V,Current / A";
  private static final String CLEAN =
      HEADER + ",Surface Temperature / degC\n0,4.178,-0.5,25.5\n1.5,4.1,2,26\n";

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private LogReader open(byte[] bytes) throws IOException {
    return LogReader.open(
        Files.write(folder.resolve("log"), bytes),
        warning -> warnings.add(warning.substring(folder.toString().length() + 1)));
  }

  private List<Sample> read(byte[] bytes) throws IOException {
    try (LogReader log = open(bytes)) {
      List<Sample> samples = new ArrayList<>();
      for (Sample sample = log.next(); sample != null; sample = log.next()) {
        samples.add(sample);
      }
      return samples;
    }
  }

  private List<Sample> read(String text) throws IOException {
    return read(text.getBytes(UTF_8));
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(zipped)) {
      out.write(bytes);
    }
    return zipped.toByteArray();
  }

  private static String rows(int from, int to) {
    return IntStream.range(from, to)
        .mapToObj(i -> i + ",3.75," + i + ".25\r\n")
        .collect(Collectors.joining());
  }

  static Stream<byte[]> savedForms() throws IOException {
    Stream<String> texts =
        Stream.of(
            CLEAN,
            CLEAN.strip(),
            "\uFEFF" + CLEAN,
            CLEAN.replace("\n", "\r\n"),
            CLEAN.replace('\n', '\r'),
            CLEAN.toUpperCase(Locale.ROOT),
            CLEAN.replace(',', '\t'),
            CLEAN.replace(',', ';').replace('.', ','),
            CLEAN.replace(",", " , "),
            CLEAN.replace("\n", ",\n\n,,,\n# a note\n"),
            "sep=,\nCell 7; \"warm\n\n" + CLEAN,
            CLEAN.replaceAll("[^,\n]+", "\"$0\"").replace('.', ','),
            "current_ampere,note,test_time_second,voltage_volt,surface_temperature_celsius\n-0.5,\"a, \"\"b\"\"\nc\",0,4.178,25.5\n2,5\" fan,1.5,4.1,26");
    return Stream.concat(
        texts.map(text -> text.getBytes(UTF_8)),
        Stream.of(
            CLEAN.getBytes(StandardCharsets.UTF_16),
            CLEAN.getBytes(StandardCharsets.UTF_16LE),
            CLEAN.replace("deg", "°").getBytes(ISO_8859_1),
            gzip(CLEAN.getBytes(UTF_8)),
            gzip(CLEAN.getBytes(StandardCharsets.UTF_16))));
  }

  @ParameterizedTest
  @MethodSource("savedForms")
  void readsEverySavedFormLikeTheCleanOne(byte[] bytes) throws IOException {
    assertThat(read(bytes))
        .map(sample -> sample + ", " + sample.temperatureCelsius())
        .containsExactly("0.0 s: 4.178 V, -0.5 A, 25.5", "1.5 s: 4.1 V, 2.0 A, 26.0");
    assertThat(warnings).isEmpty();
  }

  @Test
  void prefersSurfaceThenProbesAndUsesAmbientOnlyUntilTheCellIsRead() throws IOException {
    List<Sample> samples =
        read(
            HEADER
                + """
        ,Ambient Temperature / degC,Temperature T1 / degC,temperature_t5_celsius,Surface Temperature / degC,Unix Time / s
        0,4,0,10,,,,1700000000.5
        1,4,0,10,20,22,N/A
        2,4,0,10,20,22,30
        3,4,0,10
        """);
    assertThat(samples)
        .map(Sample::temperatureCelsius)
        .containsExactly(10.0, 21.0, 30.0, Double.NaN);
    assertThat(samples.get(2).cellCelsius()).hasToString("[20.0, 22.0]");
    assertThat(samples.get(0).unixSeconds()).isEqualTo(1700000000.5);
    assertThat(warnings).isEmpty();
  }

  @Test
  void namesEachBadRowAndKeepsWhatItCan() throws IOException {
    assertThat(
            read(
                "title\n"
                    + HEADER
                    + ",Note\n0,4,1,\"two\nlines\"\n\n1,4.x\u001b1,1\nsoon,4,1\n3,\"4\n4,4,15,4,1\n2,4,1\n"))
        .map(Sample::toString)
        .containsExactly(
            "0.0 s: 4.0 V, 1.0 A",
            "1.0 s: NaN V, 1.0 A",
            "3.0 s: NaN V, NaN A",
            "4.0 s: NaN V, NaN A",
            "2.0 s: 4.0 V, 1.0 A");
    assertThat(warnings)
        .containsExactly(
            "log:6: Voltage / V = \"4.x?1\" is not a number",
            "log:7: Test Time / s = \"soon\" is not a number; the row is skipped",
            "log:8: Voltage / V = \"\"4\" is not a number; Current / A is empty",
            "log:9: the row has 5 fields and the header 4; its readings are left out",
            "log:10: time runs backwards, from 4.0 to 2.0 s; later cases are not reported");
  }

  @Test
  void showsTwentyBadRowsAndCountsTheRest() throws IOException {
    assertThat(read(HEADER + "\n" + "0,x,1\n".repeat(50))).hasSize(50);
    assertThat(warnings).hasSize(21).endsWith("log: 50 bad rows in all; the first 20 are shown");
  }

  @Test
  void refusesAFileThatIsNoLogAndSaysWhy() {
    Map.of(
            "",
            "log: is empty",
            "a,b\n1,2\n",
            "log: no header in the first 1000 lines",
            "title\nTest Time / s;Voltage / V;Power / W\n0;4;1\n",
            "log:2: no column is plainly the current; name one with --column current=NAME",
            HEADER + "\n\n",
            "log: has a header but no rows",
            HEADER + "\nnoon,4,1\n",
            "log: no row has a number of seconds",
            "PK\3\4",
            "log: is a workbook",
            "x".repeat(1 << 20),
            "log:1: the row is over the limit of 64 KB",
            ",".repeat(5000),
            "log:1: the row is over the limit of 4096 columns")
        .forEach(
            (text, cause) ->
                assertThatThrownBy(() -> read(text))
                    .isInstanceOf(IOException.class)
                    .hasMessageContaining(cause));
  }

  @Test
  void streamsJoinedGzipMembersWithRisingProgressAndTrueLineNumbers() throws IOException {
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    joined.write(gzip((HEADER + "\r\n" + rows(0, 30_000)).getBytes(UTF_8)));
    joined.write(gzip((rows(30_000, 60_000) + "x").getBytes(UTF_8)));
    try (LogReader log = open(joined.toByteArray())) {
      for (int i = 0; i < 60_000; i++) {
        assertThat(log.next().currentAmps()).isEqualTo(i + 0.25);
        assertThat(log.progress()).isCloseTo(i / 60_000.0, within(0.08));
      }
      assertThat(log.next()).isNull();
      assertThat(log.progress()).isEqualTo(1);
      assertThat(log.badRows()).isEqualTo(1);
    }
    assertThat(warnings).singleElement().asString().startsWith("log:60002: ");
  }

  @Test
  void aCutGzipGivesItsWholeRowsAndSaysSo() throws IOException {
    byte[] whole = gzip((HEADER + "\n" + rows(0, 2000)).getBytes(UTF_8));
    for (int length = whole.length / 2; length < whole.length; length += 97) {
      warnings.clear();
      assertThat(read(Arrays.copyOf(whole, length)))
          .hasSizeGreaterThan(500)
          .allMatch(sample -> sample.currentAmps() == sample.timeSeconds() + 0.25);
      assertThat(warnings).singleElement().asString().contains("cut short");
    }
    assertThatThrownBy(() -> read(Arrays.copyOf(whole, 5)))
        .hasMessageEndingWith("log: the gzip data is cut short or damaged");
  }

  @Test
  void damagedBytesGiveSamplesOrAnErrorThatNamesTheFile() throws IOException {
    Random random = new Random(2);
    for (byte[] form : savedForms().toList()) {
      for (int trial = 0; trial < 40; trial++) {
        byte[] bytes = Arrays.copyOf(form, form.length - random.nextInt(30));
        random
            .ints(3, 0, bytes.length)
            .forEach(
                at ->
                    bytes[at] =
                        (byte)
                            (random.nextBoolean()
                                ? random.nextInt()
                                : "\",\n\r.-".charAt(random.nextInt(6))));
        try {
          assertThat(read(bytes)).isNotEmpty();
        } catch (IOException e) {
          assertThat(e).hasMessageStartingWith(folder.resolve("log") + ":");
        }
      }
    }
  }
}
