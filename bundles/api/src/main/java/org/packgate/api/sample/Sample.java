package org.packgate.api.sample;

/**
 * The pack at one moment. Any reading may be missing, and is then NaN; none is infinite.
 *
 * <p>A source sets the readings and {@link #timeSeconds}. The core adds the interval, the gap and
 * the elapsed time, and stages count with those alone.
 */
public final class Sample {
  private final double timeSeconds;
  private final double unixSeconds;
  private final double voltageVolts;
  private final double currentAmps;
  private final double temperatureCelsius;
  private final double bmsSoc;
  private final Readings cellVolts;
  private final Readings cellCelsius;
  private final boolean bridged;
  private final double intervalSeconds;
  private final double gapSeconds;
  private final double elapsedSeconds;

  private Sample(Builder from, double interval, double gap, double elapsed) {
    timeSeconds = from.timeSeconds;
    unixSeconds = known(from.unixSeconds);
    voltageVolts = known(from.voltageVolts);
    currentAmps = known(from.currentAmps);
    temperatureCelsius =
        Double.isFinite(from.temperatureCelsius)
            ? from.temperatureCelsius
            : from.cellCelsius.mean();
    bmsSoc = known(from.bmsSoc);
    cellVolts = from.cellVolts;
    cellCelsius = from.cellCelsius;
    bridged = from.bridged;
    intervalSeconds = interval;
    gapSeconds = gap;
    elapsedSeconds = elapsed;
  }

  private static double known(double value) {
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** Begins a sample at a time on the source's own clock. */
  public static Builder at(double timeSeconds) {
    return new Builder(timeSeconds);
  }

  /** The same readings, placed in time. */
  public Sample timed(double intervalSeconds, double gapSeconds, double elapsedSeconds) {
    return new Sample(toBuilder(), intervalSeconds, gapSeconds, elapsedSeconds);
  }

  /** The readings, for a changed copy that is not yet placed in time. */
  public Builder toBuilder() {
    return at(timeSeconds)
        .unixSeconds(unixSeconds)
        .voltageVolts(voltageVolts)
        .currentAmps(currentAmps)
        .temperatureCelsius(temperatureCelsius)
        .bmsSoc(bmsSoc)
        .cellVolts(cellVolts)
        .cellCelsius(cellCelsius)
        .bridged(bridged);
  }

  /** The source's own clock: a log's time column, or a monotonic clock. It may repeat or jump. */
  public double timeSeconds() {
    return timeSeconds;
  }

  /** Wall time. It is a label only: it may be missing, or jump by years. */
  public double unixSeconds() {
    return unixSeconds;
  }

  /** Across the whole pack. */
  public double voltageVolts() {
    return voltageVolts;
  }

  /** Through the whole pack, as the mean over the interval. Positive charges. */
  public double currentAmps() {
    return currentAmps;
  }

  /** The pack's temperature; the mean of {@link #cellCelsius} if the source gave only those. */
  public double temperatureCelsius() {
    return temperatureCelsius;
  }

  /** The battery management system's own state of charge, as a fraction. */
  public double bmsSoc() {
    return bmsSoc;
  }

  /** One voltage for each cell, or parallel group, in series. */
  public Readings cellVolts() {
    return cellVolts;
  }

  /** One temperature for each probe. */
  public Readings cellCelsius() {
    return cellCelsius;
  }

  /** Whether the source was away for this interval, so that its current is inferred. */
  public boolean isBridged() {
    return bridged;
  }

  /** The time, ending now, that the current flowed for. Zero at the start and after a gap. */
  public double intervalSeconds() {
    return intervalSeconds;
  }

  /**
   * The time before this sample that nobody watched, as when the box was off. The pack was probably
   * at rest, but may have been driven or charged. Zero for none.
   */
  public double gapSeconds() {
    return gapSeconds;
  }

  /** All intervals and gaps so far, over the gateway's whole life. It never falls. */
  public double elapsedSeconds() {
    return elapsedSeconds;
  }

  @Override
  public String toString() {
    return timeSeconds + " s: " + voltageVolts + " V, " + currentAmps + " A";
  }

  /** Collects readings; those not given are missing. */
  public static final class Builder {
    private final double timeSeconds;
    private double unixSeconds = Double.NaN;
    private double voltageVolts = Double.NaN;
    private double currentAmps = Double.NaN;
    private double temperatureCelsius = Double.NaN;
    private double bmsSoc = Double.NaN;
    private Readings cellVolts = Readings.NONE;
    private Readings cellCelsius = Readings.NONE;

    private boolean bridged;

    private Builder(double timeSeconds) {
      if (!Double.isFinite(timeSeconds)) {
        throw new IllegalArgumentException("a sample's time is " + timeSeconds);
      }
      this.timeSeconds = timeSeconds;
    }

    public Builder unixSeconds(double value) {
      unixSeconds = value;
      return this;
    }

    public Builder voltageVolts(double value) {
      voltageVolts = value;
      return this;
    }

    public Builder currentAmps(double value) {
      currentAmps = value;
      return this;
    }

    public Builder temperatureCelsius(double value) {
      temperatureCelsius = value;
      return this;
    }

    public Builder bmsSoc(double value) {
      bmsSoc = value;
      return this;
    }

    public Builder cellVolts(Readings value) {
      cellVolts = value;
      return this;
    }

    public Builder cellCelsius(Readings value) {
      cellCelsius = value;
      return this;
    }

    public Builder bridged(boolean value) {
      bridged = value;
      return this;
    }

    public Sample build() {
      return new Sample(this, 0, 0, 0);
    }
  }
}
