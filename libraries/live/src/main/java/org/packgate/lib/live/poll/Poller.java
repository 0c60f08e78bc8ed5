package org.packgate.lib.live.poll;

import java.io.IOException;
import java.util.Optional;
import org.packgate.api.sample.Sample;
import org.packgate.api.source.Feed;
import org.packgate.lib.live.Device;

/** Asks a device at its pace, and gives up on one that stops answering. */
public final class Poller implements Device {
  private static final int MOST_MISSES = 3;

  private final Polled device;
  private final Pace pace;
  private final Clock clock;
  private final String advice;
  private double dueAt;
  private double activeAt;
  private double lastAmps = Double.NaN;
  private boolean parked;
  private int misses;

  /** The advice says what to check if the device does not answer. */
  public Poller(Polled device, Pace pace, Clock clock, String advice) {
    this.device = device;
    this.pace = pace;
    this.clock = clock;
    this.advice = advice;
    dueAt = clock.seconds();
    activeAt = dueAt;
  }

  @Override
  public void pump(Feed feed) throws IOException, InterruptedException {
    clock.sleep(Math.max(0, dueAt - clock.seconds()));
    double now = clock.seconds();
    Optional<Sample> answer = device.poll(feed).map(Plausible::only);
    if (answer.isEmpty()) {
      if (++misses >= MOST_MISSES) {
        throw new IOException("does not answer; " + advice);
      }
      dueAt = now + pace.seconds();
      return;
    }
    misses = 0;
    double amps = answer.get().currentAmps();
    boolean quiet = Math.abs(amps) <= pace.parkedAmps();
    activeAt = quiet ? activeAt : now;
    // A load that ends a slow interval began, on average, half-way through it.
    double meanAmps = parked && !quiet ? (lastAmps + amps) / 2 : amps;
    double next = pace.after(now - activeAt);
    feed.submit(
        answer.get().toBuilder().currentAmps(meanAmps).build(),
        Math.max(next, clock.seconds() - now));
    parked = next > pace.seconds();
    lastAmps = amps;
    dueAt = now + next;
  }

  @Override
  public void close() throws IOException {
    device.close();
  }
}
