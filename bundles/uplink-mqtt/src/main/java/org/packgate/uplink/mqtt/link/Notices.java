package org.packgate.uplink.mqtt.link;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.packgate.api.alarm.Alarm;
import org.packgate.api.alarm.Alarms;

/** The messages that are JSON in every format. */
final class Notices {
  private final String id;

  Notices(String id) {
    this.id = id;
  }

  byte[] alarms(Alarms alarms) throws IOException {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("id", id);
    fields.put("active", alarms.active().stream().map(Alarm::fields).toList());
    fields.put("ended", alarms.ended().stream().map(Alarm::fields).toList());
    return JSON.std.asBytes(fields);
  }

  byte[] online() throws IOException {
    return JSON.std.asBytes(status("online"));
  }

  byte[] offline(String reason) throws IOException {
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
}
