package org.packgate.uplink.mqtt.link;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.packgate.lib.telemetry.Format;
import org.packgate.lib.telemetry.Topics;

/**
 * How one vehicle's messages are written.
 *
 * @param gatherRecords enough records to fill any message of the telemetry's format
 * @param discoveryPrefix Home Assistant's; null for no discovery
 */
public record Manifest(
    String id,
    Format telemetry,
    int gatherRecords,
    Format state,
    @Nullable String discoveryPrefix) {
  String topic(String name) {
    return Topics.of(id, name);
  }

  /** MQTT allows these characters, but Paho would fail on them with no word of the cause. */
  void requireSendableId() throws IOException {
    OptionalInt unfit = id.codePoints().filter(character -> character >= 0xFDD0).findFirst();
    if (unfit.isPresent()) {
      throw new IOException(
          String.format(
              "the pack's id holds U+%04X, which the MQTT client cannot put in a topic; change id in"
                  + " packgate.pack.cfg to have no emoji, and no other character from U+FDD0 up",
              unfit.getAsInt()));
    }
  }

  /** A JSON object of the id and these fields. */
  byte[] notice(Map<String, ?> fields) throws IOException {
    Map<String, Object> all = new LinkedHashMap<>();
    all.put("id", id);
    all.putAll(fields);
    return JSON.std.asBytes(all);
  }
}
