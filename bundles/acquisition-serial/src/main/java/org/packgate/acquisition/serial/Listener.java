package org.packgate.acquisition.serial;

import java.io.IOException;
import org.packgate.api.sample.Sample;
import org.packgate.api.source.Feed;
import org.packgate.lib.live.Device;
import org.packgate.lib.live.poll.Clock;
import org.packgate.lib.live.poll.Plausible;
import org.packgate.lib.live.port.Line;

/**
 * Listens to a talker and hands on the mean of each interval, so that no charge is lost. It never
 * sends.
 */
final class Listener implements Device {
  private static final double LEAST_PATIENCE_SECONDS = 5;

  /** A device that sends once an interval is not held back for being a little early. */
  private static final double EARLY = 0.9;

  private final Line line;
  private final Talker talker;
  private final double intervalSeconds;
  private final Clock clock;
  private final byte[] chunk = new byte[512];
  private Means means = new Means();
  private double submittedAt;
  private double lastSpacing = Double.POSITIVE_INFINITY;
  private boolean heardBytes;

  Listener(Line line, Talker talker, double intervalSeconds, Clock clock) {
    this.line = line;
    this.talker = talker;
    this.intervalSeconds = intervalSeconds;
    this.clock = clock;
    submittedAt = clock.seconds();
  }

  /** One pump is one sample, so a device that stays silent is opened less and less often. */
  @Override
  public void pump(Feed feed) throws IOException, InterruptedException {
    Talker.Audience audience =
        new Talker.Audience() {
          @Override
          public void reading(Sample readings) {
            means.add(Plausible.only(readings));
          }

          @Override
          public void damaged() {
            feed.skipped(1);
          }
        };
    while (means.count == 0 || clock.seconds() - submittedAt < EARLY * intervalSeconds) {
      listen(audience);
    }
    double spacing = clock.seconds() - submittedAt;
    // A device slower than the interval is not late; one long silence is.
    feed.submit(means.sample(), Math.max(intervalSeconds, Math.min(spacing, lastSpacing)));
    means = new Means();
    submittedAt += spacing;
    lastSpacing = spacing;
    heardBytes = false;
  }

  private void listen(Talker.Audience audience) throws IOException, InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    if (clock.seconds() - submittedAt > Math.max(LEAST_PATIENCE_SECONDS, 3 * intervalSeconds)) {
      throw new IOException(
          heardBytes
              ? "sends nothing that can be read; check protocol and baud"
              : "is silent; check the cable and the device's power");
    }
    int count = line.read(chunk);
    heardBytes |= count > 0;
    for (int i = 0; i < count; i++) {
      talker.accept(Byte.toUnsignedInt(chunk[i]), audience);
    }
  }

  @Override
  public void close() throws IOException {
    line.close();
  }

  private static final class Means {
    private final Mean volts = new Mean();
    private final Mean amps = new Mean();
    private final Mean celsius = new Mean();
    private final Mean soc = new Mean();
    private int count;

    void add(Sample readings) {
      count++;
      volts.add(readings.voltageVolts());
      amps.add(readings.currentAmps());
      celsius.add(readings.temperatureCelsius());
      soc.add(readings.bmsSoc());
    }

    Sample sample() {
      return Sample.at(0)
          .voltageVolts(volts.get())
          .currentAmps(amps.get())
          .temperatureCelsius(celsius.get())
          .bmsSoc(soc.get())
          .build();
    }
  }

  /** Of the values that are known; NaN if none is. */
  private static final class Mean {
    private double sum;
    private int count;

    void add(double value) {
      if (!Double.isNaN(value)) {
        sum += value;
        count++;
      }
    }

    double get() {
      return sum / count;
    }
  }
}
