package org.packgate.lib.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Tells the user what a fit found, how well it explains the logs, and what they lack. */
final class FitReport {
  private static final double REST_C_RATE = 0.02;
  private static final double REST_SECONDS = 600;
  private static final double LOADED_C_RATE = 0.25;
  private static final double POOR_VOLTS = 0.025;

  private final CellRating rating;
  private final IdentityHashMap<CellLog, String> scales = new IdentityHashMap<>();
  private final List<String> findings = new ArrayList<>();
  private final List<String> lacks = new ArrayList<>();

  FitReport(CellRating rating) {
    this.rating = rating;
  }

  void scaledBy(CellLog log, String anchor, int fullCharges) {
    scales.put(log, text("%5d  %5d  %s", fullCharges, rests(log), anchor));
  }

  void lacksAnchor(CellLog deepest) {
    lacks.add(
        "no log shows a full or an empty cell, so "
            + deepest.name()
            + " is taken as full at its highest; add a full charge");
  }

  void found(RoadCapacity capacity) {
    if (capacity.isMeasured()) {
      findings.add(
          text(
              "Capacity: %.4g Ah a cell, %.1f %% of the rating, from %s over %.0f points of the reference.",
              capacity.ampHours(),
              100 * capacity.ampHours() / rating.capacityAmpHours(),
              capacity.charging() ? "charge taken in" : "charge drawn",
              100 * capacity.movedSoc()));
    } else {
      lacks.add(
          "the reference moves too little without a gap to show the capacity, so the rating is used; add a whole charge");
    }
  }

  /** The pieces are the tracks as the regression numbered them. */
  List<String> lines(List<SocTrack> tracks, List<SocTrack> pieces, TableRegression.Solved solved) {
    List<String> lines = new ArrayList<>();
    int width = tracks.stream().mapToInt(track -> track.log().name().length()).max().orElse(0);
    String name = "%-" + Math.max(3, width) + "s";
    lines.add(
        text(
            name
                + "    hours         degC       SOC %%  median mV  95 %% mV  fulls  rests  SOC scale from",
            "log"));
    for (SocTrack track : tracks) {
      CellLog log = track.log();
      DoubleSummaryStatistics celsius = Arrays.stream(log.celsius()).summaryStatistics();
      double[] error =
          millivolts(
              solved, solved.fitted(), o -> pieces.get(o.log()).log().name().equals(log.name()));
      lines.add(
          text(
              name + "  %7.1f  %4.0f to %3.0f  %3.0f to %3.0f  %9.1f  %7.1f  %s",
              log.name(),
              log.seconds()[log.rows() - 1] / 3600,
              celsius.getMin(),
              celsius.getMax(),
              Math.rint(100 * track.lowest()) + 0.0,
              100 * track.highest(),
              error[0],
              error[1],
              scales.getOrDefault(log, "")));
    }
    double[] fitted = millivolts(solved, solved.fitted(), any -> true);
    double[] heldOut = millivolts(solved, solved.heldOut(), any -> true);
    lines.add(
        text(
            "Residual a cell: median %.1f mV, 95 %% within %.1f mV; held out of the fit, %.1f and %.1f mV.",
            fitted[0], fitted[1], heldOut[0], heldOut[1]));
    lines.addAll(findings);
    return lines;
  }

  List<String> lacks(List<SocTrack> tracks, TableRegression.Solved solved) {
    List<String> all = new ArrayList<>(lacks);
    List<Observation> seen = solved.observations();
    DoubleSummaryStatistics soc = seen.stream().mapToDouble(Observation::soc).summaryStatistics();
    if (soc.getMin() > 0.1 || soc.getMax() < 0.95) {
      all.add(
          text(
              "the logs cover only %.0f to %.0f %% of charge, and the rest is extrapolated; add a discharge from full to empty",
              100 * Math.max(0, soc.getMin()), 100 * Math.min(1, soc.getMax())));
    }
    DoubleSummaryStatistics celsius =
        seen.stream().mapToDouble(Observation::celsius).summaryStatistics();
    if (celsius.getMin() > 5 || celsius.getMax() < 20) {
      all.add(
          text(
              "the logs cover only %.0f to %.0f degC, and the rest is extrapolated; add a %s test",
              celsius.getMin(), celsius.getMax(), celsius.getMin() > 5 ? "cold" : "warm"));
    }
    double loadedAmps = LOADED_C_RATE * rating.capacityAmpHours();
    if (tracks.stream().allMatch(track -> Double.isNaN(track.log().stepOhms(loadedAmps)))) {
      all.add(
          "no log has steps of current, so the resistance is mostly a guess; add a pulse test or a drive cycle");
    } else if (!ErrorFit.showsWork(seen, rating.capacityAmpHours())) {
      all.add(
          "no log has a load that both lasts and varies, so intervals will be wide; add a drive cycle");
    }
    if (seen.stream().noneMatch(o -> o.factors()[Circuit.HYSTERESIS] == 1 && o.soc() < 0.8)) {
      all.add(
          "no log charges the cell from below 80 %, so hysteresis and charging are mostly a guess; add a charge");
    }
    if (tracks.stream().allMatch(track -> rests(track.log()) == 0)) {
      all.add(
          "no log rests for ten minutes, so the resting voltage is inferred from load; add rests");
    }
    if (tracks.stream().anyMatch(track -> track.lowest() < -0.1)) {
      all.add("the cell gives over a tenth more than its stated capacity; check --capacity");
    }
    if (millivolts(solved, solved.fitted(), any -> true)[0] > 1000 * POOR_VOLTS) {
      all.add(
          "the profile explains the voltage poorly; check that all logs are of one kind of cell, of like age");
    }
    return all;
  }

  private int rests(CellLog log) {
    int rests = 0;
    double quiet = 0;
    for (int row = 1; row < log.rows(); row++) {
      boolean counted = quiet >= REST_SECONDS;
      quiet =
          Math.abs(log.flowingAmps(row)) < REST_C_RATE * rating.capacityAmpHours()
              ? quiet + log.elapsedSeconds(row)
              : 0;
      rests += !counted && quiet >= REST_SECONDS ? 1 : 0;
    }
    return rests;
  }

  /**
   * The median and the 95th percentile of the residuals' size, weighted by evidence. A mean square
   * would tell only of the last seconds before a cut-off.
   */
  private static double[] millivolts(
      TableRegression.Solved solved, Residuals residuals, Predicate<Observation> chosen) {
    List<Observation> all = solved.observations();
    List<Integer> rising =
        IntStream.range(0, all.size())
            .filter(number -> chosen.test(all.get(number)))
            .boxed()
            .sorted(Comparator.comparingDouble(number -> Math.abs(residuals.volts()[number])))
            .toList();
    double total = rising.stream().mapToDouble(number -> all.get(number).evidence()).sum();
    double[] sizes = new double[2];
    double below = 0;
    for (int number : rising) {
      double size = 1000 * Math.abs(residuals.volts()[number]);
      sizes[0] = below < 0.5 * total ? size : sizes[0];
      sizes[1] = below < 0.95 * total ? size : sizes[1];
      below += all.get(number).evidence();
    }
    return sizes;
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  private static String text(String format, Object... arguments) {
    return String.format(Locale.ROOT, format, arguments);
  }
}
