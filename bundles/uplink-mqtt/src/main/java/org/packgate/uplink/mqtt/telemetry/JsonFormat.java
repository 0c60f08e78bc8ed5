package org.packgate.uplink.mqtt.telemetry;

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
import org.packgate.api.alarm.Alarm;
import org.packgate.api.alarm.Alarms;

/** Writes one vehicle's messages as JSON. */
public final class JsonFormat {
  /** Under the 8 KB that the most frugal brokers take, and a few seconds of a slow link. */
  static final int MESSAGE_BYTES = 7500;

  /** A payload, and how many records it holds. */
  public record Message(ByteBuffer payload, int count) {}

  private final String id;

  public JsonFormat(String id) {
    this.id = id;
  }

  /** As many of the first records as fit: an object if that is one, else an array. */
  public Message telemetry(long firstSeq, List<byte[]> records) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    int count = 0;
    for (byte[] record : records) {
      byte[] json = JSON.std.asBytes(fields(firstSeq + count, Telemetry.fromBytes(record)));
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

  public byte[] alarms(Alarms alarms) throws IOException {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("id", id);
    fields.put("active", alarms.active().stream().map(Alarm::fields).toList());
    fields.put("ended", alarms.ended().stream().map(Alarm::fields).toList());
    return JSON.std.asBytes(fields);
  }

  public byte[] online() throws IOException {
    return JSON.std.asBytes(status("online"));
  }

  public byte[] offline(String reason) throws IOException {
    Map<String, Object> status = status("offline");
    status.put("reason", reason);
    return JSON.std.asBytes(status);
  }

  private Map<String, Object> status(String state) {
    Map<String, Object> status = new LinkedHashMap<>();
    status.put("id", id);
    status.put("state", state);
    return status;
  }

  private Map<String, Object> fields(long seq, Telemetry record) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("id", id);
    fields.put("seq", seq);
    if (Double.isNaN(record.unixSeconds())) {
      fields.put("time", rounded(record.elapsedSeconds(), 3));
      fields.put("clock", "elapsed");
    } else {
      fields.put("time", rounded(record.unixSeconds(), 3));
    }
    record
        .values()
        .forEach((signal, value) -> fields.put(signal.key, rounded(value, signal.decimals)));
    return fields;
  }

  /** With neither trailing zeros nor an exponent. */
  private static BigDecimal rounded(double value, int decimals) {
    BigDecimal number =
        BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN).stripTrailingZeros();
    return number.scale() < 0 ? number.setScale(0, RoundingMode.UNNECESSARY) : number;
  }
}
