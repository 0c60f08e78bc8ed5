package org.packgate.lib.telemetry;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One record as a JSON object, or several as an array. */
public final class JsonFormat implements Format {
  private final String id;

  public JsonFormat(String id) {
    this.id = id;
  }

  @Override
  public Message encode(long firstSeq, List<Telemetry> records) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    int count = 0;
    for (Telemetry record : records) {
      byte[] json = JSON.std.asBytes(fields(firstSeq + count, record));
      if (count > 0 && out.size() + json.length + 2 > MESSAGE_BYTES) {
        break;
      }
      out.write(count == 0 ? '[' : ',');
      out.write(json);
      count++;
    }
    out.write(']');
    byte[] array = out.toByteArray();
    return new Message(
        ByteBuffer.wrap(count == 1 ? Arrays.copyOfRange(array, 1, array.length - 1) : array),
        count);
  }

  private Map<String, Object> fields(long seq, Telemetry record) {
    Map<String, Object> fields =
        head(id, seq, rounded(record.sentSeconds(), 3), Double.isNaN(record.unixSeconds()));
    record
        .values()
        .forEach((signal, value) -> fields.put(signal.key, rounded(value, signal.decimals)));
    record.series().forEach((kind, steps) -> fields.put(kind.key, kind.toNumbers(steps)));
    return fields;
  }

  /** The fields that every record starts with. */
  static Map<String, Object> head(String id, long seq, BigDecimal time, boolean elapsed) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("id", id);
    fields.put("seq", seq);
    fields.put("time", time);
    if (elapsed) {
      fields.put("clock", "elapsed");
    }
    return fields;
  }

  private static BigDecimal rounded(double value, int decimals) {
    return plain(BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN));
  }

  /** With neither trailing zeros nor an exponent. */
  static BigDecimal plain(BigDecimal value) {
    BigDecimal number = value.stripTrailingZeros();
    return number.scale() < 0 ? number.setScale(0, RoundingMode.UNNECESSARY) : number;
  }
}
