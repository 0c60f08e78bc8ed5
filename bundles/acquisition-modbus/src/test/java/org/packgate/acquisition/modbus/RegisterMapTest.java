package org.packgate.acquisition.modbus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.packgate.api.settings.SettingsCheck;
import org.packgate.api.source.Reading;

class RegisterMapTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '/',
      textBlock =
          """
      holding 0 u16 scale=0.1 / 528 / 0 / 52.8
      Holding, 0x0, U16, Scale = 0,1 / 528 / 0 / 52.8
      input 0 s16 scale=-0.01 / 0xFFFF / 0 / 0.01
      input 0 u16 scale=0.1 offset=-3000 / 30063 / 0 / 6.3
      input 0 s32 scale=1e-3 / 0xFFFF / 0xE237 / -7.625
      input 0 u32 words=little / 2 / 1 / 65538
      input 0 f32 / 0xC148 / 0 / -12.5
      input 0 u16 scale=0.1 / 0xFFFF / 0 / NaN
      input 0 s16 / 0x8000 / 0 / NaN
      input 0 s32 / 0x7FFF / 0xFFFF / NaN
      input 0 u16 scale=0.1 invalid=0|5115 / 5115 / 0 / NaN
      input 0 s16 invalid=-1 / 0xFFFF / 0 / NaN
      input 0 f32 invalid=-12.5 / 0xC148 / 0 / NaN
      """)
  void registersBecomeNumbers(String text, int first, int second, double expected) {
    Point point = PointSyntax.parse(text, 1).get(0);
    assertThat(point.value(point.span(), new int[] {first, second}))
        .isCloseTo(expected, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '/',
      textBlock =
          """
      voltage / 256 / needs a table
      voltage / holdng 1 u16 / holding
      voltage / holding 400001 u16 / from 0 to 65535
      voltage / holding 65535 u32 / past the last address
      voltage / holding 1 u16 scale=1,000 / not a number
      voltage / holding 1 u16 0.1 / such as scale=0.1
      voltage / holding 1 u16 count=2 / only cells and temperature
      voltage / holding 1 u16 unit=0 / broadcast
      voltage / '' / no other reading
      cells / input 0 u16 count=600; input 0 u16 count=600 / more than 1000
      host / localhost:502 / bare name
      port / 502 / unless host is set
      port / COM3 / not a device's path
      """)
  void mistakeIsNamed(String key, String value, String message, @TempDir Path folder) {
    Map<String, String> values =
        new HashMap<>(
            Map.of("port", "rs485", "unit", "1", "provides", "voltage", "voltage", "input 0 u16"));
    values.put(key, value);
    assertThat(
            new ModbusCheck()
                .problems(new SettingsCheck.Proposal(values, folder, Set.of()))
                .get(key))
        .contains(message);
  }

  @Test
  void neighboursShareAReadButNoGapIsReadAndNoNumberSplit() {
    RegisterMap map =
        new RegisterMap(
            Map.of(
                Reading.VOLTAGE, PointSyntax.parse("holding 010 u16", 1),
                Reading.CELLS,
                    PointSyntax.parse(
                        "holding 11 f32 count=3; input 11 u16; holding 18 u16 count=2 step=5", 1),
                Reading.CURRENT, PointSyntax.parse("holding 11 s16 unit=2", 1)),
            6);
    assertThat(map.reads())
        .containsExactly(
            new Span(1, false, 10, 5),
            new Span(1, false, 15, 2),
            new Span(1, false, 18, 1),
            new Span(1, false, 23, 1),
            new Span(1, true, 11, 1),
            new Span(2, false, 11, 1));
  }

  @Property(seed = "1", tries = 1000)
  void damagedMapIsReadOrExplained(@ForAll long seed) {
    Random random = new Random(seed);
    StringBuilder text =
        new StringBuilder(
            "input 0x20 s32 scale=-1.5e-3 count=16 step=2 invalid=0|-1; holding 7 f32 invalid=2");
    for (int i = random.nextInt(3); i >= 0; i--) {
      int at = random.nextInt(text.length());
      text.replace(at, at + random.nextInt(3), "" + text.charAt(random.nextInt(text.length())));
    }
    try {
      assertThat(PointSyntax.parse(text.toString(), 1))
          .allMatch(point -> point.span().end() <= 0x10000);
    } catch (IllegalArgumentException e) {
      assertThat(e).hasMessageMatching("(has|needs|runs) .*");
    }
  }
}
