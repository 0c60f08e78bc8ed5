package org.packgate.lib.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;

/** Tells the user what a fit found, how well it explains the logs, and what they lack. */
final class FitReport {
  private static final double REST_C_RATE = 0.02;
  private static final double REST_SECONDS = 600;
  private static final double LOADED_C_RATE = 0.25;
  private static final double POOR_VOLTS = 0.06;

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
            name + "    hours         degC       SOC %%  RMS mV  fulls  rests  SOC scale from",
            "log"));
    for (SocTrack track : tracks) {
      CellLog log = track.log();
      DoubleSummaryStatistics celsius = Arrays.stream(log.celsius()).summaryStatistics();
      double error =
          rms(solved, solved.fitted(), o -> pieces.get(o.log()).log().name().equals(log.name()));
      lines.add(
          text(
              name + "  %7.1f  %4.0f to %3.0f  %3.0f to %3.0f  %6s  %s",
              log.name(),
              log.seconds()[log.rows() - 1] / 3600,
              celsius.getMin(),
              celsius.getMax(),
              100 * track.lowest(),
              100 * track.highest(),
              Double.isNaN(error) ? "-" : text("%.1f", 1000 * error),
              scales.getOrDefault(log, "")));
    }
    lines.add(
        text(
            "Residual: %.1f mV RMS a cell; %.1f mV on logs held out of the fit.",
            1000 * rms(solved, solved.fitted(), any -> true),
            1000 * rms(solved, solved.heldOut(), any -> true)));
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
    if (rms(solved, solved.fitted(), any -> true) > POOR_VOLTS) {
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

  /** Weighted as the fit weighs evidence; NaN if nothing is chosen. */
  private static double rms(
      TableRegression.Solved solved, Residuals residuals, Predicate<Observation> chosen) {
    double squares = 0;
    double weight = 0;
    for (int number = 0; number < residuals.volts().length; number++) {
      Observation observation = solved.observations().get(number);
      if (chosen.test(observation)) {
        squares += observation.evidence() * residuals.volts()[number] * residuals.volts()[number];
        weight += observation.evidence();
      }
    }
    return Math.sqrt(squares / weight);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  private static String text(String format, Object... arguments) {
    return String.format(Locale.ROOT, format, arguments);
  }
}
