package org.packgate.acquisition.can;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.packgate.api.sample.Sample;
import org.packgate.lib.can.Frame;
import org.packgate.lib.can.IdTable;
import org.packgate.lib.live.poll.Pace;

/**
 * Turns a stream of frames into a sample now and then. Voltage and current are both means over the
 * same interval, so that no charge is lost and the two still fit each other.
 */
final class Sampler {
  private final IdTable<List<Tap>> taps;
  private final Map<Quantity, Track> tracks = new EnumMap<>(Quantity.class);
  private final Pace pace;
  private double sampledAt = Double.NEGATIVE_INFINITY;
  private double dueAt = Double.POSITIVE_INFINITY;
  private double plannedAt = Double.NEGATIVE_INFINITY;
  private double busyAt = Double.NaN;
  private double currentSpacing;
  private boolean parked;
  private boolean resting;

  Sampler(Mapping mapping, Pace pace) {
    this.pace = pace;
    taps = new IdTable<>(mapping.tapsById());
    for (Quantity quantity : Quantity.values()) {
      Mapped mapped = mapping.quantities().get(quantity);
      tracks.put(
          quantity,
          mapped == null ? new Track(0, 0) : new Track(mapped.places(), mapped.staleSeconds()));
    }
  }

  /** Takes a frame's readings. Time must not run backwards. */
  void accept(Frame frame, double now) {
    List<Tap> found = taps.get(frame.id());
    for (int i = 0; found != null && i < found.size(); i++) {
      Tap tap = found.get(i);
      double value = tap.read(frame);
      if (!Double.isNaN(value)) {
        if (dueAt == Double.POSITIVE_INFINITY) {
          plan(now);
        }
        if (tap.quantity() == Quantity.CURRENT) {
          noteCurrent(value, now);
        }
        track(tap.quantity()).put(tap.place(frame), value, now);
      }
    }
  }

  private void plan(double now) {
    // After a silence, the other messages get an interval to come in.
    boolean woken = now - sampledAt > 2 * nextSeconds() + pace.seconds();
    dueAt = woken ? now + pace.seconds() : Math.max(plannedAt, now);
  }

  private double stepSeconds() {
    return parked ? Math.max(pace.seconds(), pace.parkedSeconds()) : pace.seconds();
  }

  private void noteCurrent(double amps, double now) {
    Track current = track(Quantity.CURRENT);
    boolean returned = Double.isNaN(current.latest(now));
    resting = Math.abs(amps) <= pace.parkedAmps();
    currentSpacing = returned ? 0 : current.ageSeconds(now);
    if (returned || !resting) {
      busyAt = now;
      // A sample here keeps what starts now from being spread over the quiet time before.
      dueAt = returned || parked ? now : dueAt;
    }
  }

  /** When {@link #take} has a sample; infinite while nothing new has been read. */
  double dueAt() {
    return dueAt;
  }

  Sample take(double now) {
    parked = resting && now - busyAt > pace.parkedAfterSeconds();
    // Keeping to the plan stops a caller's lateness from adding up.
    double step = stepSeconds();
    plannedAt = (dueAt <= now && now - dueAt < step / 2 ? dueAt : now) + step;
    dueAt = Double.POSITIVE_INFINITY;
    sampledAt = now;
    return Sample.at(now)
        .voltageVolts(track(Quantity.VOLTAGE).takeMean(now))
        .currentAmps(track(Quantity.CURRENT).takeMean(now))
        .bmsSoc(track(Quantity.SOC).latest(now) / 100)
        .temperatureCelsius(track(Quantity.TEMPERATURE).latest(now))
        .cellVolts(track(Quantity.CELLS).all(now))
        .cellCelsius(track(Quantity.PROBES).all(now))
        .build();
  }

  /** The time from the last sample to the next, if the frames keep coming. */
  double nextSeconds() {
    return Math.max(currentSpacing, stepSeconds());
  }

  private Track track(Quantity quantity) {
    return Objects.requireNonNull(tracks.get(quantity));
  }
}
