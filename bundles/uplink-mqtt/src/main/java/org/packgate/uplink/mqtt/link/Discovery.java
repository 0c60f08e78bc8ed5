package org.packgate.uplink.mqtt.link;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.packgate.lib.telemetry.Topics;

/** Describes the pack to Home Assistant, in one retained message for each sensor. */
final class Discovery {
  private record Sensor(
      String object, String name, String key, String unit, String deviceClass, String stateClass) {}

  private static final String NOW = "measurement";
  private static final String TOTAL = "total_increasing";
  private static final List<Sensor> SENSORS =
      List.of(
          new Sensor("charge", "State of charge", "StateOfCharge.Current", "%", "battery", NOW),
          new Sensor("health", "State of health", "StateOfHealth", "%", "", NOW),
          new Sensor("voltage", "Voltage", "CurrentVoltage", "V", "voltage", NOW),
          new Sensor("current", "Current", "CurrentCurrent", "A", "current", NOW),
          new Sensor("temperature", "Temperature", "Temperature.Average", "°C", "temperature", NOW),
          new Sensor(
              "energy", "Energy left", "StateOfCharge.CurrentEnergy", "kWh", "energy_storage", NOW),
          new Sensor(
              "charged", "Energy charged", "AccumulatedChargedEnergy", "kWh", "energy", TOTAL),
          new Sensor(
              "consumed", "Energy consumed", "AccumulatedConsumedEnergy", "kWh", "energy", TOTAL),
          new Sensor(
              "time_to_full", "Time to full", "Charging.TimeToComplete", "s", "duration", NOW),
          new Sensor("life", "Remaining life", "RemainingLife.Cycles", "cycles", "", NOW));

  private Discovery() {}

  /** Each message, by its topic. */
  static Map<String, byte[]> messages(Manifest manifest, String prefix) throws IOException {
    String node = node(manifest.id());
    Map<String, byte[]> messages = new LinkedHashMap<>();
    for (Sensor sensor : SENSORS) {
      // A missing key renders as None, which Home Assistant shows as unknown.
      Map<String, Object> config =
          entity(
              manifest,
              sensor.object(),
              sensor.name(),
              Topics.STATE,
              "{{ value_json.get('" + sensor.key() + "') }}");
      config.put("unit_of_measurement", sensor.unit());
      config.put("state_class", sensor.stateClass());
      if (!sensor.deviceClass().isEmpty()) {
        config.put("device_class", sensor.deviceClass());
      }
      messages.put(
          prefix + "/sensor/" + node + "/" + sensor.object() + "/config", JSON.std.asBytes(config));
    }
    Map<String, Object> alarm =
        entity(
            manifest,
            "alarm",
            "Alarm",
            Topics.ALARMS,
            "{{ 'ON' if value_json.active else 'OFF' }}");
    alarm.put("device_class", "problem");
    messages.put(prefix + "/binary_sensor/" + node + "/alarm/config", JSON.std.asBytes(alarm));
    return messages;
  }

  private static Map<String, Object> entity(
      Manifest manifest, String object, String name, String topic, String template) {
    String node = node(manifest.id());
    Map<String, Object> config = new TreeMap<>();
    config.put("name", name);
    config.put("unique_id", node + "_" + object);
    config.put("state_topic", manifest.topic(topic));
    config.put("value_template", template);
    config.put("availability_topic", manifest.topic(Topics.STATUS));
    config.put("availability_template", "{{ value_json.state }}");
    config.put(
        "device",
        new TreeMap<>(
            Map.of("identifiers", List.of(node), "name", manifest.id(), "model", "Packgate")));
    config.put("origin", Map.of("name", "Packgate"));
    return config;
  }

  /**
   * Home Assistant allows only letters, digits, dashes and underscores. Two ids never give the
   * same.
   */
  private static String node(String id) {
    StringBuilder node = new StringBuilder("packgate_");
    for (byte each : id.getBytes(StandardCharsets.UTF_8)) {
      node.append(
          each == '-' || (each > 0 && Character.isLetterOrDigit(each))
              ? Character.toString(each)
              : "_" + HexFormat.of().toHexDigits(each));
    }
    return node.toString();
  }
}
