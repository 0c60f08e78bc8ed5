package org.packgate.lib.logs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
  private static double parse(Numbers numbers, String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return numbers.parse(bytes, 0, bytes.length);
  }

  @Test
  void givesTheBitsOfTheJdkForAnyDigits() {
    Random random = new Random(1);
    Numbers numbers = new Numbers();
    for (int i = 0; i < 50_000; i++) {
      StringBuilder text = new StringBuilder();
      random.ints(1 + random.nextInt(22), 0, 10).forEach(text::append);
      text.insert(random.nextInt(text.length() + 1), '.')
          .insert(0, random.nextBoolean() ? "-" : "");
      text.append(random.nextInt(10) == 0 ? "e" + (random.nextInt(60) - 30) : "");
      assertThat(Double.doubleToLongBits(parse(numbers, text.toString())))
          .as("%s", text)
          .isEqualTo(Double.doubleToLongBits(Double.parseDouble(text.toString())));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      7       | 4,178       | 4.178
      7       | 4.178       | 4.178
      0.5     | 4,178       | 4178
      0,5     | 4.178       | 4178
      0,5     | 4,178       | 4.178
      0,5     | 4.17        | 4.17
      1.234,5 | 4.178       | 4178
      7       | 1.234.567,5 | 1234567.5
      7       | 1,234.5     | 1234.5
      7       | 1 234,5     | 1234.5
      7       | 1'234.5     | 1234.5
      7       | \u22121,5E-3 | -0.0015
      7       | +2          | 2
      """)
  void readsMarksAsTheTableUsesThem(String seen, String text, double expected) {
    Numbers numbers = new Numbers();
    numbers.learn(seen);
    assertThat(parse(numbers, text)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"-", ".", "1.2.3", "1e", "1e999", "NaN", "Infinity", "0x10", "1f", "1-2", "3 V"})
  void takesNothingElseForANumber(String text) {
    assertThat(parse(new Numbers(), text)).isNaN();
  }
}
