package org.packgate.cli.replay;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumberCsvTest {
  private static String written(int decimals, double... values) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (NumberCsv csv = new NumberCsv(bytes, List.of("x"))) {
      for (double value : values) {
        csv.put(value, decimals);
        csv.endRow();
      }
    }
    return bytes.toString(UTF_8).substring(2);
  }

  @ParameterizedTest
  @CsvSource({
    "0,0",
    "-0.0000001,0",
    "0.05,0.05",
    "-12.3456789,-12.345679",
    "4800,4800",
    "1e15,1.0E15",
    "NaN,''"
  })
  void writesTheShortestForm(double value, String text) throws IOException {
    assertThat(written(6, value)).isEqualTo(text + "\n");
  }

  @Test
  void longOutputReadsBack() throws IOException {
    double[] values = new Random(1).doubles(50_000, -1000, 1000).toArray();
    assertThat(written(4, values).lines().mapToDouble(Double::parseDouble).toArray())
        .containsExactly(values, within(5.1e-5));
  }
}
