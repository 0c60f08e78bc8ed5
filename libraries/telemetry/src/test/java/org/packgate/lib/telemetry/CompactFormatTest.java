package org.packgate.lib.telemetry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.packgate.api.pack.Pack;
import org.packgate.api.sample.Readings;
import org.packgate.api.sample.Sample;
import org.packgate.lib.profiles.Profiles;

class CompactFormatTest {
  private static Pack pack(int series, int parallel) {
    try {
      return new Pack("van", Profiles.load("generic-nmc", Path.of("")), series, parallel);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<Map<String, Object>> throughTheWire(Pack pack, List<Telemetry> records)
      throws IOException {
    List<Map<String, Object>> read = new ArrayList<>();
    while (read.size() < records.size()) {
      Format.Message message =
          new CompactFormat(pack)
              .encode(7 + read.size(), records.subList(read.size(), records.size()));
      assertThat(message.payload().array().length).isLessThanOrEqualTo(Format.MESSAGE_BYTES);
      List<Map<String, Object>> batch = Payloads.decode("van", message.payload().array());
      assertThat(batch).hasSize(message.count());
      read.addAll(batch);
    }
    return read;
  }

  private static void assertNear(Object read, double sent, double step) {
    if (Double.isNaN(sent)) {
      assertThat(read).isNull();
    } else {
      assertThat(((Number) read).doubleValue()).isCloseTo(sent, within(step * 0.51));
    }
  }

  @Property(tries = 30, seed = "1")
  void everyValueComesBackWithinHalfAStep(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Pack pack = pack(1 + random.nextInt(200), 1 + random.nextInt(60));
    double missing = random.nextDouble() / 2;
    DoubleUnaryOperator maybe = value -> random.nextDouble() < missing ? Double.NaN : value;
    List<Sample> samples = new ArrayList<>();
    List<Telemetry> records = new ArrayList<>();
    int undated = random.nextInt(20);
    for (int i = 0, count = 1 + random.nextInt(1500); i < count; i++) {
      double rate = random.nextGaussian();
      Sample sample =
          Sample.at(i)
              .unixSeconds(i < undated ? Double.NaN : 1.8e9 + i + random.nextDouble() / 9)
              .currentAmps(maybe.applyAsDouble(rate * pack.ratedAmpHours()))
              .voltageVolts(
                  maybe.applyAsDouble(
                      pack.series() * (3.7 + rate / 10 + random.nextGaussian() / 200)))
              .temperatureCelsius(maybe.applyAsDouble(-5 + i / 77.0))
              .cellVolts(Readings.of(random.doubles(pack.series(), 3, 4).map(maybe).toArray()))
              .build()
              .timed(1, 0, i);
      Telemetry record = Telemetry.of(sample, null, null);
      if (i % 50 == 0) {
        record.addCells(sample);
      }
      samples.add(sample);
      records.add(Telemetry.fromBytes(record.toBytes()));
    }

    List<Map<String, Object>> read = throughTheWire(pack, records);

    for (int i = 0; i < read.size(); i++) {
      Map<String, Object> fields = read.get(i);
      Sample sent = samples.get(i);
      assertThat(fields).containsEntry("seq", 7L + i);
      assertThat(fields.containsKey("clock")).isEqualTo(i < undated);
      assertNear(fields.get("time"), i < undated ? i : sent.unixSeconds(), 0.01);
      assertNear(fields.get("CurrentCurrent"), sent.currentAmps(), 0.005 * pack.ratedAmpHours());
      assertNear(fields.get("CurrentVoltage"), sent.voltageVolts(), 0.001 * pack.series());
      assertNear(fields.get("Temperature.Average"), sent.temperatureCelsius(), 0.1);
      List<?> cells = (List<?>) fields.get("CellVoltage.CellVoltages");
      assertThat(cells != null).isEqualTo(i % 50 == 0 && !Double.isNaN(sent.cellVolts().mean()));
      for (int cell = 0; cells != null && cell < pack.series(); cell++) {
        assertNear(cells.get(cell), sent.cellVolts().get(cell), 0.001);
      }
    }
  }

  @Test
  void aWildReadingSpoilsNoOther() throws IOException {
    List<Telemetry> records =
        DoubleStream.of(1, 3e38, -3e38, 2)
            .mapToObj(
                value ->
                    Telemetry.of(
                        Sample.at(0).voltageVolts(value).currentAmps(-value).build(), null, null))
            .toList();
    assertNear(throughTheWire(pack(1, 1), records).get(3).get("CurrentVoltage"), 2, 0.001);
  }

  @Property(tries = 3000, seed = "2")
  void damageIsRefusedOrStaysWithinTheLimits(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Sample sample = Sample.at(0).voltageVolts(4).cellVolts(Readings.of(3.9, 4)).build();
    Telemetry cells = Telemetry.of(sample, null, null);
    cells.addCells(sample);
    byte[] payload =
        new CompactFormat(pack(2, 1))
            .encode(1, List.of(cells, Telemetry.of(sample, null, null), cells))
            .payload()
            .array();
    payload[1 + random.nextInt(payload.length - 5)] ^= (byte) (1 + random.nextInt(255));
    assertThatThrownBy(() -> Payloads.decode("van", payload)).hasMessage("its checksum is wrong");

    ByteBuffer.wrap(payload).putInt(payload.length - 4, CompactFormat.checksum(payload));
    try {
      assertThat(Payloads.decode("van", payload)).hasSizeBetween(1, CompactFormat.MOST_RECORDS);
    } catch (IOException e) {
      assertThat(e).hasMessageMatching("(it|its|a) .*");
    }
  }
}
