package org.packgate.lib.fitting.counting;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.packgate.api.pack.CellProfile;
import org.packgate.api.pack.CountingModel;
import org.packgate.lib.fitting.CellLog;
import org.packgate.lib.fitting.SocTrack;

/** Cuts a log into stretches between its full charges and the ends of its rests. */
final class StretchFinder {
  private static final double REST_C = 0.02;

  /** At 25 °C; it doubles for each 20 °C colder. Just short of the 20 minutes of a pulse test. */
  private static final double REST_SECONDS = 1100;

  private static final double LONGEST_PAUSE_SECONDS = 900;
  private static final double FULL_SIGMA = 0.005;
  private static final double LEAST_REST_SIGMA = 0.01;

  /** Over less charge than this, the anchors' errors swamp any factor. */
  private static final double LEAST_MOVED = 0.2;

  private record Known(double soc, double sigma) {}

  private final SocTrack track;
  private final CellProfile cell;
  private final List<Stretch> found = new ArrayList<>();
  private @Nullable Known start;
  private Map<Stretch.Condition, Double> counted = new LinkedHashMap<>();
  private double moved;
  private double byLoad;
  private double byDuty;
  private double duty;
  private double branch;
  private double quietSeconds;

  private StretchFinder(SocTrack track, CellProfile cell) {
    this.track = track;
    this.cell = cell;
  }

  static List<Stretch> in(SocTrack track, CellProfile cell) {
    StretchFinder finder = new StretchFinder(track, cell);
    for (int row = 0; row < track.log().rows(); row++) {
      finder.count(row);
      Known known = finder.knownAt(row);
      if (known != null) {
        finder.reach(known);
      }
    }
    return finder.found;
  }

  private void count(int row) {
    CellLog log = track.log();
    if ((log.afterGap()[row] && !isPause(row)) || track.trust()[row] < 1) {
      start = null;
    }
    double seconds = log.elapsedSeconds(row);
    double rateC = rateC(row);
    double change = rateC * seconds / 3600;
    quietSeconds = Math.abs(rateC) < REST_C ? quietSeconds + seconds : 0;
    boolean loaded = rateC < -CountingModel.Piecewise.DUTY_RATE_C;
    duty += ((loaded ? 1 : 0) - duty) * seconds / (seconds + CountingModel.Piecewise.DUTY_SECONDS);
    branch = Math.max(-1, Math.min(1, branch + change / cell.hysteresisSoc()));
    if (start != null && change != 0) {
      counted.merge(
          new Stretch.Condition(
              rateC > 0, Math.rint(10 * Math.abs(rateC)) / 10, Math.rint(log.celsius()[row])),
          change,
          Double::sum);
      moved += Math.abs(change);
      byLoad += Math.min(0, change) * -rateC;
      byDuty += Math.min(0, change) * duty;
    }
  }

  /** A tester often logs a rest so slowly that its rows look like gaps. */
  private boolean isPause(int row) {
    return row < track.log().rows()
        && track.log().elapsedSeconds(row) <= LONGEST_PAUSE_SECONDS
        && isQuiet(row);
  }

  private boolean isQuiet(int row) {
    return Math.abs(track.log().amps()[row]) < REST_C * cell.capacityAmpHours();
  }

  private double rateC(int row) {
    return track.log().flowingAmps(row) / cell.capacityAmpHours();
  }

  private @Nullable Known knownAt(int row) {
    if (Math.abs(track.soc()[row] - 1) < 1e-9) {
      return new Known(1, FULL_SIGMA);
    }
    CellLog log = track.log();
    double celsius = log.celsius()[row];
    boolean restEnds = !isPause(row + 1);
    if (!restEnds
        || !isQuiet(row)
        || quietSeconds < REST_SECONDS * Math.pow(2, Math.max(0, 25 - celsius) / 20)) {
      return null;
    }
    double near = cell.ocvVolts().socAt(log.volts()[row], celsius);
    double volts = log.volts()[row] - branch * cell.hysteresisVolts().at(near, celsius);
    double doubtVolts = cell.error().restVolts().at(near, celsius);
    double spread =
        cell.ocvVolts().socAt(volts + doubtVolts, celsius)
            - cell.ocvVolts().socAt(volts - doubtVolts, celsius);
    return new Known(
        cell.ocvVolts().socAt(volts, celsius), Math.hypot(LEAST_REST_SIGMA, spread / 2));
  }

  private void reach(Known known) {
    if (start != null) {
      if (moved >= LEAST_MOVED) {
        found.add(
            new Stretch(
                known.soc() - start.soc(),
                Math.hypot(start.sigma(), known.sigma()),
                counted,
                byLoad,
                byDuty));
      } else if (known.sigma() > FULL_SIGMA) {
        return;
      }
    }
    start = known;
    counted = new LinkedHashMap<>();
    moved = 0;
    byLoad = 0;
    byDuty = 0;
  }
}
