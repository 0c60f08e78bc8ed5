package org.packgate.lib.telemetry;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the records of a message in any format. */
public final class Payloads {
  /** Twice a JSON record of the largest pack. */
  public static final int MOST_BYTES = 64 * 1024;

  private static final int MOST_EXPONENT = 60;

  private Payloads() {}

  /**
   * Each record as JSON would show it, with a {@code Long} as its {@code seq}.
   *
   * @param id the vehicle that the topic names
   * @throws IOException whose message says what is wrong, as in "it is cut short"
   */
  public static List<Map<String, Object>> decode(String id, byte[] payload) throws IOException {
    if (payload.length > MOST_BYTES) {
      throw new IOException("it is over the limit of " + MOST_BYTES + " bytes");
    }
    if (payload.length > 0 && payload[0] == CompactFormat.MARK) {
      return CompactReader.read(id, payload);
    }
    try (JsonParser in = JSON.std.getStreamingFactory().createParser(payload)) {
      List<Map<String, Object>> records = new ArrayList<>();
      if (in.nextToken() == JsonToken.START_ARRAY) {
        while (in.nextToken() != JsonToken.END_ARRAY) {
          records.add(record(id, in));
        }
      } else {
        records.add(record(id, in));
      }
      if (in.nextToken() != null) {
        throw new IOException("it goes on after its last record");
      }
      return records;
    } catch (JsonProcessingException | NumberFormatException e) {
      throw new IOException("it is neither compact nor JSON", e);
    }
  }

  private static Map<String, Object> record(String id, JsonParser in) throws IOException {
    if (in.currentToken() != JsonToken.START_OBJECT) {
      throw new IOException("it holds something that is no record");
    }
    Map<String, Object> fields = new LinkedHashMap<>();
    for (String key = in.nextFieldName(); key != null; key = in.nextFieldName()) {
      JsonToken token = in.nextToken();
      Object value =
          token == JsonToken.START_ARRAY
              ? list(in)
              : key.equals("seq") && token == JsonToken.VALUE_NUMBER_INT
                  ? Long.valueOf(in.getLongValue())
                  : scalar(in);
      if (value != null) {
        fields.put(key, value);
      }
    }
    if (!(fields.get("seq") instanceof Long seq
        && seq > 0
        && fields.get("time") instanceof Number)) {
      throw new IOException("a record in it lacks its seq or its time");
    }
    if (!id.equals(fields.get("id"))) {
      throw new IOException("a record in it does not have its topic's id");
    }
    return fields;
  }

  private static List<@Nullable Object> list(JsonParser in) throws IOException {
    List<@Nullable Object> values = new ArrayList<>();
    while (in.nextToken() != JsonToken.END_ARRAY) {
      values.add(scalar(in));
    }
    return values;
  }

  private static @Nullable Object scalar(JsonParser in) throws IOException {
    return switch (in.currentToken()) {
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> number(in.getDecimalValue());
      case VALUE_STRING -> in.getText();
      case VALUE_TRUE, VALUE_FALSE -> in.getBooleanValue();
      case VALUE_NULL -> null;
      default -> throw new IOException("a record in it is not flat");
    };
  }

  /** Written out in full, 1e999999999 would fill the memory. */
  private static BigDecimal number(BigDecimal number) throws IOException {
    if (number.scale() > MOST_EXPONENT || number.scale() < -MOST_EXPONENT) {
      throw new IOException("a number in it is out of range");
    }
    return number;
  }
}
