package org.packgate.lib.time;

import org.packgate.api.sample.Sample;
import org.packgate.api.state.State;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/**
 * Turns a source's clock into intervals and gaps, so that time that repeats, runs backwards or
 * skips never becomes charge.
 */
public final class Timeline {
  public static final String FORMAT = "timeline";

  /** Any step up to this is an interval: cyclers log a charge once a minute. */
  public static final double ALWAYS_COUNTED_SECONDS = 120;

  /** A longer step counts only if the source was already about that slow, and never past this. */
  private static final double NEVER_COUNTED_SECONDS = 3600;

  private static final double SLOWING_FACTOR = 3;

  /** Past this, a difference of wall times is a clock being set rather than a box being off. */
  private static final double LONGEST_OFF_SECONDS = 180 * 86_400.0;

  /** A gap is cut to this, so that one absurd time leaves the elapsed time its precision. */
  private static final double LONGEST_GAP_SECONDS = 366 * 86_400.0;

  private final RecentRows recent = new RecentRows();
  private double last = Double.NaN;
  private double highest = Double.NaN;
  private double lastStep;
  private double lastInterval;
  private double lastUnix = Double.NaN;
  private double elapsed;
  private boolean onLiveClock;

  public static Timeline restore(State state) {
    StateReader in = state.read(1);
    Timeline timeline = new Timeline();
    timeline.last = in.getDouble();
    timeline.highest = in.getDouble();
    timeline.lastStep = in.getDouble();
    timeline.lastInterval = in.getDouble();
    timeline.lastUnix = in.getDouble();
    timeline.elapsed = in.getDouble();
    timeline.recent.restore(in);
    return timeline;
  }

  public synchronized State save() {
    StateWriter out =
        new StateWriter()
            .putDouble(last)
            .putDouble(highest)
            .putDouble(lastStep)
            .putDouble(lastInterval)
            .putDouble(lastUnix)
            .putDouble(elapsed);
    recent.save(out);
    return out.toState(FORMAT, 1);
  }

  /** Places a sample whose clock goes on across restarts, as a log's does. */
  public synchronized Sample placeRecorded(Sample sample) {
    onLiveClock = false;
    return place(sample);
  }

  /** Places a sample stamped by the box's monotonic clock, which begins anew at each boot. */
  public synchronized Sample placeLive(Sample sample) {
    if (onLiveClock || Double.isNaN(last)) {
      onLiveClock = true;
      return place(sample);
    }
    onLiveClock = true;
    double time = sample.timeSeconds();
    double atLeast = Math.max(0, time >= last ? time - last : time);
    double byWallClock = sample.unixSeconds() - lastUnix;
    highest = time;
    return advance(
        sample,
        0,
        byWallClock > atLeast && byWallClock < LONGEST_OFF_SECONDS ? byWallClock : atLeast);
  }

  private Sample place(Sample sample) {
    double time = sample.timeSeconds();
    boolean repeated = time <= highest && recent.contains(sample);
    recent.add(sample);
    // After stray early rows, time is counted again from the furthest point it had reached.
    double step = time > highest ? time - highest : time - last;
    highest = Double.isNaN(highest) ? time : Math.max(highest, time);
    if (repeated || !(step > 0)) {
      return advance(sample, 0, 0);
    }
    boolean usual =
        step <= SLOWING_FACTOR * lastInterval || Math.abs(step - lastStep) <= 0.01 * step;
    lastStep = step;
    if (step <= ALWAYS_COUNTED_SECONDS || (usual && step <= NEVER_COUNTED_SECONDS)) {
      lastInterval = step;
      return advance(sample, step, 0);
    }
    return advance(sample, 0, step);
  }

  private Sample advance(Sample sample, double interval, double unwatched) {
    double gap = Math.min(unwatched, LONGEST_GAP_SECONDS);
    last = sample.timeSeconds();
    lastUnix = sample.unixSeconds();
    elapsed += interval + gap;
    return sample.timed(interval, gap, elapsed);
  }
}
