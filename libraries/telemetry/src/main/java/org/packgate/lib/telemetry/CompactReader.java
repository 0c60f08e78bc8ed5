package org.packgate.lib.telemetry;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads one message of the {@link CompactFormat}. */
final class CompactReader {
  private static final int MOST_TAG = 199;
  private static final int FIRST_SERIES_TAG = 100;
  private static final int MOST_DECIMALS = 18;

  private final BitReader in;
  private final List<Map<String, Object>> records = new ArrayList<>();
  private final List<long[]> earlier = new ArrayList<>();
  private int readingsLeft = CompactFormat.MOST_READINGS;

  private CompactReader(BitReader in) {
    this.in = in;
  }

  static List<Map<String, Object>> read(String id, byte[] payload) throws IOException {
    int end = payload.length - Integer.BYTES;
    if (end < 2 || ByteBuffer.wrap(payload).getInt(end) != CompactFormat.checksum(payload)) {
      throw new IOException("its checksum is wrong");
    }
    if (payload[1] != CompactFormat.VERSION) {
      throw new IOException(
          "it has version "
              + Byte.toUnsignedInt(payload[1])
              + " of the compact format; upgrade Packgate here");
    }
    return new CompactReader(new BitReader(payload, 2, end)).records(id);
  }

  private List<Map<String, Object>> records(String id) throws IOException {
    long seq = in.unsigned(0);
    int count = in.upTo(CompactFormat.MOST_RECORDS - 1, "count of further records") + 1;
    boolean elapsed = in.flag();
    for (long time : Steps.read(in, count, List.of())) {
      records.add(
          JsonFormat.head(
              id,
              seq++,
              JsonFormat.plain(BigDecimal.valueOf(time, CompactFormat.TIME_DECIMALS)),
              elapsed));
    }
    BitSet seen = new BitSet();
    for (int tag = in.upTo(MOST_TAG, "tag"); tag != 0; tag = in.upTo(MOST_TAG, "tag")) {
      if (seen.get(tag)) {
        throw new IOException("it has tag " + tag + " twice");
      }
      seen.set(tag);
      BigDecimal step =
          BigDecimal.valueOf(in.unsigned(0) + 1, in.upTo(MOST_DECIMALS, "count of decimals"));
      if (tag < FIRST_SERIES_TAG) {
        readSignal(Signal.withTag(tag), step, holders());
      } else {
        readSeries(Series.withTag(tag), step, holders());
      }
    }
    if (!in.isInLastByte()) {
      throw new IOException("it goes on after its last column");
    }
    return records;
  }

  private List<Map<String, Object>> holders() throws IOException {
    if (in.flag()) {
      return records;
    }
    List<Map<String, Object>> holders = new ArrayList<>();
    for (long index :
        Steps.read(in, in.upTo(records.size() - 1, "count of values") + 1, List.of())) {
      if (index < 0 || index >= records.size()) {
        throw new IOException("a value in it belongs to no record");
      }
      holders.add(records.get((int) index));
    }
    return holders;
  }

  private void readSignal(
      @Nullable Signal signal, BigDecimal step, List<Map<String, Object>> holders)
      throws IOException {
    long[] values = Steps.read(in, holders.size(), earlier);
    earlier.add(values);
    for (int i = 0; signal != null && i < values.length; i++) {
      holders.get(i).put(signal.key, number(values[i], step));
    }
  }

  private void readSeries(@Nullable Series kind, BigDecimal step, List<Map<String, Object>> holders)
      throws IOException {
    for (Map<String, Object> record : holders) {
      int length = in.upTo(readingsLeft - 1, "count of further readings") + 1;
      readingsLeft -= length;
      List<@Nullable BigDecimal> numbers = new ArrayList<>(length);
      for (long value : Steps.read(in, length, List.of())) {
        numbers.add(value == Series.MISSING ? null : number(value, step));
      }
      if (kind != null) {
        record.put(kind.key, numbers);
      }
    }
  }

  private static BigDecimal number(long steps, BigDecimal step) {
    return JsonFormat.plain(step.multiply(BigDecimal.valueOf(steps)));
  }
}
