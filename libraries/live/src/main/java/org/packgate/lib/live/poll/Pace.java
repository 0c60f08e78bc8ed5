package org.packgate.lib.live.poll;

/**
 * How often a device is asked: seldom once the pack is parked, so as not to keep its BMS awake.
 *
 * @param parkedAmps a current within this of zero is none
 */
public record Pace(
    double seconds, double parkedSeconds, double parkedAfterSeconds, double parkedAmps) {
  public static final String PARKED_INTERVAL = "Seconds between polls while the pack is parked.";
  public static final String PARKED_AFTER =
      "Seconds without current after which the pack counts as parked.";
  public static final String PARKED_CURRENT =
      "Amperes, either way, up to which there is no current.";

  double after(double quietSeconds) {
    return quietSeconds > parkedAfterSeconds ? Math.max(seconds, parkedSeconds) : seconds;
  }
}
