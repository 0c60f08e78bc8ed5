package org.packgate.uplink.mqtt.telemetry;

/**
 * How often each thing happens, in seconds of sample time.
 *
 * @param send how long a record waits for others to share its message
 * @param batchSeconds how long it waits for others to share its write
 */
public record Rates(
    Periods records,
    Periods send,
    Periods slowFindings,
    Periods cells,
    Periods state,
    double batchSeconds) {
  /** One period for each activity. */
  public record Periods(double driving, double charging, double parked) {
    /** The budget slows nothing to less than this. */
    private static final double LONGEST_STRETCHED_SECONDS = 3600;

    public static Periods always(double seconds) {
      return new Periods(seconds, seconds, seconds);
    }

    double of(Activity activity, double stretch) {
      double seconds =
          switch (activity) {
            case DRIVING -> driving;
            case CHARGING -> charging;
            case PARKED -> parked;
          };
      return Math.max(seconds, Math.min(seconds * stretch, LONGEST_STRETCHED_SECONDS));
    }
  }

  private static final Periods CELLS = new Periods(300, 300, 3600);

  public static Rates json(Periods records, boolean watchedLive, double batchSeconds) {
    return new Rates(
        records,
        Periods.always(0),
        Periods.always(60),
        CELLS,
        new Periods(60, 60, watchedLive ? 60 : 6 * 3600),
        batchSeconds);
  }

  public static Rates compact(
      Periods records, Periods send, boolean watchedLive, double batchSeconds) {
    return new Rates(
        records,
        send,
        Periods.always(300),
        CELLS,
        watchedLive ? Periods.always(60) : new Periods(600, 600, 6 * 3600),
        batchSeconds);
  }
}
