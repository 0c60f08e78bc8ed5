package org.packgate.lib.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.packgate.api.pack.CellProfile;

/** Makes a cell profile from lab logs, or from a vehicle's logs with its own state of charge. */
public final class ProfileFit {
  /** Resistance times capacity of an ordinary cell, for logs without a step of current. */
  private static final double USUAL_OHM_AMP_HOURS = 0.08;

  private static final double LOWEST_SOC = -0.06;
  private static final double HIGHEST_SOC = 1.01;
  private static final double LEAST_SPAN_SOC = 0.1;
  private static final double MOST_SPAN_SOC = 1.5;
  private static final double LEAST_TOP_LEVEL = 0.8;

  /** Neighbouring observations say much the same, so past this only every so many are kept. */
  private static final int MOST_OBSERVATIONS = 150_000;

  private final CellRating rating;

  public ProfileFit(CellRating rating) {
    this.rating = rating;
  }

  /**
   * Finds the state of charge from the logs' own full charges.
   *
   * @throws UnfitLogsException if the logs do not suit the rating, or show too little
   */
  public Fitted fromLab(List<CellLog> logs) {
    double top = logs.stream().flatMapToDouble(log -> Arrays.stream(log.volts())).max().orElse(0);
    if (rating.level(top) < LEAST_TOP_LEVEL) {
      throw new UnfitLogsException(
          "the voltage never passes %.3f V a cell, so no log shows a cell that is full at %s V; check --max-voltage and --series, or add a full charge",
          top, rating.maxVolts());
    }
    SocScale scale = new SocScale(rating);
    FitReport report = new FitReport(rating);
    List<SocTrack> placed = new ArrayList<>();
    List<SocTrack> loose = new ArrayList<>();
    for (CellLog log : logs) {
      Optional<SocTrack> anchored = scale.anchored(log);
      SocTrack track = anchored.orElseGet(() -> scale.counted(log));
      checkSpan(track);
      (anchored.isPresent() ? placed : loose).add(track);
      report.scaledBy(
          log,
          anchored.isEmpty() ? "its voltage" : track.soc()[0] == 0 ? "empty" : "full",
          scale.endsOfFullCharges(log).size());
    }
    if (placed.isEmpty()) {
      loose.sort(Comparator.comparingDouble(SocTrack::lowest));
      placed.add(loose.remove(0));
      report.lacksAnchor(placed.get(0).log());
    }
    if (!loose.isEmpty()) {
      CellProfile first = solve(placed).profile();
      loose.forEach(track -> placed.add(LogPlacement.place(track, first)));
    }
    TableRegression.Solved solved = solve(placed);
    return new Fitted(
        Tidy.profile(solved.profile()),
        placed,
        report.lines(placed, placed, solved),
        report.lacks(placed, solved));
  }

  /**
   * Takes the state of charge from the vehicle's own.
   *
   * @throws UnfitLogsException if the logs do not suit the rating, or show too little
   */
  public Fitted fromRoad(List<RoadLog> logs) {
    FitReport report = new FitReport(rating);
    RoadCapacity capacity = RoadCapacity.of(logs, rating.capacityAmpHours());
    report.found(capacity);
    List<SocTrack> tracks = logs.stream().map(log -> log.track(capacity.ampHours())).toList();
    logs.forEach(
        log ->
            report.scaledBy(
                log.log(),
                "the reference",
                new SocScale(rating).endsOfFullCharges(log.log()).size()));
    List<SocTrack> days = tracks.stream().flatMap(track -> RoadLog.days(track).stream()).toList();
    TableRegression.Solved solved = solve(days);
    return new Fitted(
        Tidy.profile(solved.profile()),
        tracks,
        report.lines(tracks, days, solved),
        report.lacks(tracks, solved));
  }

  private void checkSpan(SocTrack track) {
    double span = track.highest() - track.lowest();
    if (span > MOST_SPAN_SOC) {
      throw new UnfitLogsException(
          "%s: the charge moves by %.4g Ah a cell, far more than a capacity of %s Ah; check --capacity, --parallel and the current's unit, and give a vehicle's log --reference-soc",
          track.log().name(), span * rating.capacityAmpHours(), rating.capacityAmpHours());
    }
  }

  private TableRegression.Solved solve(List<SocTrack> tracks) {
    List<Observation> observations = new ArrayList<>();
    double expected =
        tracks.stream().mapToDouble(track -> Circuit.mostObservations(track.log())).sum();
    int stride = 1 + (int) (expected / MOST_OBSERVATIONS);
    for (int log = 0; log < tracks.size(); log++) {
      observations.addAll(Circuit.observe(tracks.get(log), log, rating.capacityAmpHours(), stride));
    }
    observations.removeIf(o -> o.soc() < LOWEST_SOC || o.soc() > HIGHEST_SOC || o.evidence() == 0);
    double span =
        observations.stream().mapToDouble(Observation::soc).max().orElse(0)
            - observations.stream().mapToDouble(Observation::soc).min().orElse(0);
    if (span < LEAST_SPAN_SOC) {
      throw new UnfitLogsException(
          "the logs move less than a tenth of %s Ah; add one that discharges the cell, or check that --capacity is in ampere-hours",
          rating.capacityAmpHours());
    }
    return new TableRegression(rating, observations, roomOhms(tracks)).fit();
  }

  private double roomOhms(List<SocTrack> tracks) {
    double[] ohms =
        tracks.stream()
            .map(SocTrack::log)
            .mapToDouble(
                log ->
                    log.stepOhms(0.1 * rating.capacityAmpHours())
                        / Smoothness.coldFactor(
                            Arrays.stream(log.celsius()).average().orElseThrow()))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    return ohms.length > 0
        ? ohms[ohms.length / 2]
        : USUAL_OHM_AMP_HOURS / rating.capacityAmpHours();
  }
}
