package org.packgate.acquisition.can;

import java.io.IOException;
import java.util.function.DoubleSupplier;
import org.packgate.api.sample.Sample;
import org.packgate.api.source.Feed;
import org.packgate.lib.can.Frame;
import org.packgate.lib.live.Device;
import org.packgate.lib.live.poll.Pace;

/**
 * Feeds the gateway from a live bus. A silent bus is asleep: it is waited for, not opened again.
 */
final class Listener implements Device {
  private static final double PUMP_SECONDS = 0.5;
  private static final double PATIENCE_SECONDS = 10;
  private static final Sample NOTHING = Sample.at(0).build();

  private final Bus bus;
  private final Sampler sampler;
  private final DoubleSupplier clock;
  private final String wanted;
  private final Frame frame = new Frame();
  private boolean announced;
  private double trafficSince = Double.NaN;
  private boolean sampled;

  Listener(Bus bus, Mapping mapping, Pace pace, DoubleSupplier clock) {
    this.bus = bus;
    this.clock = clock;
    sampler = new Sampler(mapping, pace);
    wanted = mapping.hexIds();
  }

  @Override
  public void pump(Feed feed) throws IOException {
    double start = clock.getAsDouble();
    double now;
    boolean received;
    boolean traffic = false;
    do {
      received = bus.receive(frame);
      int skipped = bus.takeSkipped();
      if (skipped > 0) {
        feed.skipped(skipped);
      }
      traffic |= received || skipped > 0;
      now = clock.getAsDouble();
      if (received) {
        sampler.accept(frame, now);
      }
      if (now >= sampler.dueAt()) {
        Sample sample = sampler.take(now);
        feed.submit(sample, sampler.nextSeconds());
        sampled = true;
      }
    } while (received && now - start < PUMP_SECONDS);
    if (!sampled) {
      reportStart(feed, traffic, now);
    }
  }

  private void reportStart(Feed feed, boolean traffic, double now) {
    if (!announced) {
      // The adapter is back, which ends an earlier fault even while the bus sleeps.
      feed.submit(NOTHING, PATIENCE_SECONDS);
      announced = true;
    }
    if (traffic && Double.isNaN(trafficSince)) {
      trafficSince = now;
    } else if (traffic && now - trafficSince > PATIENCE_SECONDS) {
      feed.fail(
          "has traffic, but no valid reading in "
              + wanted
              + "; check the bus, its rate and the preset or signals");
      trafficSince = Double.POSITIVE_INFINITY;
    }
  }

  @Override
  public void close() throws IOException {
    bus.close();
  }
}
