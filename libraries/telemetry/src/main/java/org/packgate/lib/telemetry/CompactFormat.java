package org.packgate.lib.telemetry;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.packgate.api.pack.Pack;

/** A batch of records as columns of bits, laid out in docs/payloads.md. */
public final class CompactFormat implements Format {
  /** Starts no UTF-8 text, so no JSON. */
  static final byte MARK = (byte) 0xC1;

  static final int VERSION = 1;
  static final int MOST_RECORDS = 1000;

  /** Cell readings in one message, so that a few bytes cannot unfold into many. */
  static final int MOST_READINGS = 100_000;

  static final int TIME_DECIMALS = 2;

  private static final double C_RATE_STEP = 0.005;
  private static final BigDecimal TENTH = new BigDecimal("0.1");

  /** Current comes first, because the voltages are predicted from it. */
  private static final List<Signal> ORDER =
      Stream.concat(Stream.of(Signal.CURRENT), Stream.of(Signal.values())).distinct().toList();

  private final BigDecimal voltsStep;
  private final BigDecimal ampsStep;

  public CompactFormat(Pack pack) {
    voltsStep = BigDecimal.valueOf(pack.series(), 3);
    ampsStep =
        BigDecimal.valueOf(C_RATE_STEP * pack.ratedAmpHours())
            .round(new MathContext(2, RoundingMode.DOWN));
  }

  @Override
  public Message encode(long firstSeq, List<Telemetry> records) {
    int count = admissible(records);
    byte[] payload = payload(firstSeq, records.subList(0, count));
    while (count > 1 && payload.length > MESSAGE_BYTES) {
      count = Math.max(1, (int) (0.9 * count * MESSAGE_BYTES / payload.length));
      payload = payload(firstSeq, records.subList(0, count));
    }
    return new Message(ByteBuffer.wrap(payload), count);
  }

  /** How many of the first records share a kind of clock, and stay within a decoder's limits. */
  private static int admissible(List<Telemetry> records) {
    int count = 0;
    int readings = 0;
    for (Telemetry record : records) {
      for (short[] steps : record.series().values()) {
        readings += steps.length;
      }
      if (count == MOST_RECORDS
          || readings > MOST_READINGS
          || isUndated(record) != isUndated(records.get(0))) {
        break;
      }
      count++;
    }
    return count;
  }

  private byte[] payload(long firstSeq, List<Telemetry> records) {
    BitWriter out = new BitWriter();
    out.unsigned(firstSeq);
    out.unsigned(records.size() - 1);
    out.flag(isUndated(records.get(0)));
    double timeStep = Math.pow(10, -TIME_DECIMALS);
    Steps.write(
        out,
        records.stream().mapToLong(record -> steps(record.sentSeconds(), timeStep)).toArray(),
        List.of());
    List<long[]> earlier = new ArrayList<>();
    for (Signal signal : ORDER) {
      writeSignal(out, signal, records, earlier);
    }
    for (Series kind : Series.values()) {
      writeSeries(out, kind, records);
    }
    out.unsigned(0);
    byte[] bits = out.finish();
    ByteBuffer payload =
        ByteBuffer.allocate(2 + bits.length + Integer.BYTES)
            .put(MARK)
            .put((byte) VERSION)
            .put(bits);
    return payload.putInt(checksum(payload.array())).array();
  }

  private void writeSignal(
      BitWriter out, Signal signal, List<Telemetry> records, List<long[]> earlier) {
    BigDecimal step = step(signal);
    if (writeHead(out, signal.tag, step, records, record -> record.values().containsKey(signal))) {
      double size = step.doubleValue();
      long[] values =
          records.stream()
              .map(record -> record.values().get(signal))
              .filter(Objects::nonNull)
              .mapToLong(value -> steps(value, size))
              .toArray();
      Steps.write(out, values, earlier);
      earlier.add(values);
    }
  }

  private static void writeSeries(BitWriter out, Series kind, List<Telemetry> records) {
    writeHead(
        out,
        kind.tag,
        BigDecimal.valueOf(1, kind.decimals),
        records,
        record -> record.series().containsKey(kind));
    for (Telemetry record : records) {
      short[] steps = record.series().get(kind);
      if (steps != null) {
        out.unsigned(steps.length - 1);
        Steps.write(
            out, IntStream.range(0, steps.length).mapToLong(i -> steps[i]).toArray(), List.of());
      }
    }
  }

  /** Writes nothing, and returns false, if no record has the column. */
  private static boolean writeHead(
      BitWriter out, int tag, BigDecimal step, List<Telemetry> records, Predicate<Telemetry> has) {
    long[] holders =
        IntStream.range(0, records.size())
            .filter(i -> has.test(records.get(i)))
            .asLongStream()
            .toArray();
    if (holders.length == 0) {
      return false;
    }
    out.unsigned(tag);
    BigDecimal plain = JsonFormat.plain(step);
    out.unsigned(plain.unscaledValue().longValueExact() - 1);
    out.unsigned(plain.scale());
    out.flag(holders.length == records.size());
    if (holders.length < records.size()) {
      out.unsigned(holders.length - 1);
      Steps.write(out, holders, List.of());
    }
    return true;
  }

  private BigDecimal step(Signal signal) {
    return switch (signal) {
      case VOLTAGE -> voltsStep;
      case CURRENT -> ampsStep;
      case CHARGE, CHARGE_LOW, CHARGE_HIGH, CHARGE_DISPLAYED, CHARGE_USABLE, CHARGE_AVAILABLE ->
          TENTH;
      default -> BigDecimal.valueOf(1, signal.decimals);
    };
  }

  private static long steps(double value, double step) {
    return Math.max(-Steps.MOST, Math.min(Steps.MOST, Math.round(value / step)));
  }

  private static boolean isUndated(Telemetry record) {
    return Double.isNaN(record.unixSeconds());
  }

  /** Of all but the last four bytes, which hold it. */
  static int checksum(byte[] payload) {
    CRC32 crc = new CRC32();
    crc.update(payload, 0, payload.length - Integer.BYTES);
    return (int) crc.getValue();
  }
}
