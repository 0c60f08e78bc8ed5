package org.packgate.uplink.mqtt.telemetry;

/** What the pack is doing. */
public enum Activity {
  PARKED(0),
  DRIVING(1),
  CHARGING(2);

  /** As records and stored states have it. */
  final int code;

  Activity(int code) {
    this.code = code;
  }
}
