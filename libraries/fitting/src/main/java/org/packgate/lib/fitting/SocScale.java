package org.packgate.lib.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Counts a log's charge and pins the count to the places where the cell was full or empty. */
final class SocScale {
  private static final double REST_C_RATE = 0.004;
  private static final double TAPERED_C_RATE = 0.11;
  private static final double TOP_LEVEL = 0.988;
  private static final double LEAST_TAPER_SECONDS = 120;
  private static final double FULL_START_LEVEL = 0.93;
  private static final double EMPTY_START_LEVEL = 0.25;
  private static final double RESTED_FULL_LEVEL = 0.975;
  private static final double LARGEST_TRUSTED_MISCOUNT = 0.04;
  private static final double DOUBTED = 0.2;

  private final CellRating rating;

  SocScale(CellRating rating) {
    this.rating = rating;
  }

  /** The count alone, shifted so that its highest point is full. */
  SocTrack counted(CellLog log) {
    double[] soc = new double[log.rows()];
    double highest = 0;
    for (int row = 1; row < soc.length; row++) {
      double ampHours = log.flowingAmps(row) * log.elapsedSeconds(row) / 3600;
      soc[row] = soc[row - 1] + ampHours / rating.capacityAmpHours();
      highest = Math.max(highest, soc[row]);
    }
    double[] trust = new double[soc.length];
    Arrays.fill(trust, 1);
    return new SocTrack(log, soc, trust).shiftedBy(1 - highest);
  }

  /** Empty if the log shows neither a full nor an empty cell. */
  Optional<SocTrack> anchored(CellLog log) {
    SocTrack count = counted(log);
    List<Integer> fullRows = endsOfFullCharges(log);
    if (startsFull(count) && (fullRows.isEmpty() || dipsBefore(count, fullRows.get(0)))) {
      fullRows.add(0, 0);
    }
    if (!fullRows.isEmpty()) {
      return Optional.of(pinned(count, fullRows));
    }
    boolean startsEmpty = startLevel(log) <= EMPTY_START_LEVEL;
    return startsEmpty ? Optional.of(count.shiftedBy(-count.soc()[0])) : Optional.empty();
  }

  private boolean startsFull(SocTrack count) {
    CellLog log = count.log();
    int row = 0;
    while (row < log.rows() - 1 && Math.abs(count.soc()[row] - count.soc()[0]) < 0.01) {
      row++;
    }
    return startLevel(log) >= FULL_START_LEVEL && count.soc()[row] <= count.soc()[0];
  }

  private static boolean dipsBefore(SocTrack count, int row) {
    return Arrays.stream(count.soc(), 0, row + 1).min().orElseThrow() < count.soc()[0] - 0.1;
  }

  private double startLevel(CellLog log) {
    double ohms = log.stepOhms(0.1 * rating.capacityAmpHours());
    return rating.level(log.volts()[0] - (Double.isNaN(ohms) ? 0 : ohms * log.amps()[0]));
  }

  /** A charge is full if it tapered at the top voltage, or if the cell then rests close to it. */
  List<Integer> endsOfFullCharges(CellLog log) {
    List<Integer> rows = new ArrayList<>();
    double topSeconds = 0;
    double chargingSeconds = 0;
    double peakAmps = 0;
    for (int row = 0; row < log.rows(); row++) {
      if (!charging(log, row)) {
        topSeconds = 0;
        chargingSeconds = 0;
        peakAmps = 0;
        continue;
      }
      boolean top = rating.level(log.volts()[row]) >= TOP_LEVEL;
      topSeconds = top ? topSeconds + log.elapsedSeconds(row) : 0;
      chargingSeconds += log.elapsedSeconds(row);
      peakAmps = Math.max(peakAmps, log.amps()[row]);
      boolean ends = row == log.rows() - 1 || !charging(log, row + 1);
      if (ends && top && chargingSeconds >= LEAST_TAPER_SECONDS) {
        double taperedAmps = Math.min(TAPERED_C_RATE * rating.capacityAmpHours(), peakAmps / 2);
        boolean tapered = topSeconds >= LEAST_TAPER_SECONDS && log.amps()[row] <= taperedAmps;
        if (tapered || restsFull(log, row)) {
          rows.add(row);
        }
      }
    }
    return rows;
  }

  private boolean charging(CellLog log, int row) {
    return log.amps()[row] > REST_C_RATE * rating.capacityAmpHours();
  }

  private boolean restsFull(CellLog log, int endOfCharge) {
    for (int row = endOfCharge + 1; row < log.rows(); row++) {
      if (Math.abs(log.amps()[row]) > REST_C_RATE * rating.capacityAmpHours()) {
        return false;
      }
      if (log.seconds()[row] - log.seconds()[endOfCharge] >= 600) {
        return rating.level(log.volts()[row]) >= RESTED_FULL_LEVEL;
      }
    }
    return false;
  }

  /** SOC is defined by charge drawn from full, so a count that does not close blames the charge. */
  private static SocTrack pinned(SocTrack count, List<Integer> fullRows) {
    double[] counted = count.soc();
    SocTrack track = count.shiftedBy(1 - counted[fullRows.get(0)]);
    for (int index = 0; index < fullRows.size(); index++) {
      int from = fullRows.get(index);
      boolean closed = index + 1 < fullRows.size();
      int to = closed ? fullRows.get(index + 1) : counted.length - 1;
      double miscount = closed ? counted[from] - counted[to] : 0;
      double allCharged = 0;
      for (int row = from + 1; row <= to; row++) {
        allCharged += Math.max(0, counted[row] - counted[row - 1]);
      }
      double charged = 0;
      for (int row = from + 1; row <= to; row++) {
        charged += Math.max(0, counted[row] - counted[row - 1]);
        double correction = charged == 0 ? 0 : miscount * charged / allCharged;
        track.soc()[row] = 1 + counted[row] - counted[from] + correction;
        if (Math.abs(miscount) > LARGEST_TRUSTED_MISCOUNT && charged > 0) {
          track.trust()[row] = DOUBTED;
        }
      }
    }
    return track;
  }
}
