package org.packgate.core;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.packgate.api.alarm.Totals;
import org.packgate.api.estimate.CellStates;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.estimate.HealthEstimate;
import org.packgate.api.estimate.LifeForecast;
import org.packgate.api.estimate.Outlook;
import org.packgate.api.sample.Readings;
import org.packgate.api.sample.Sample;
import org.packgate.api.source.FeedState;
import org.packgate.core.pipeline.Pipeline;
import org.packgate.core.pipeline.PipelineView;
import org.packgate.core.pipeline.Shadow;
import org.packgate.core.pipeline.Trial;

/** The pipeline's part of the status, under the keys that {@code packgate status --json} prints. */
final class StatusFigures {
  /** Sources report at least once a minute, even when parked. */
  private static final double STALE_SECONDS = 150;

  private StatusFigures() {}

  static Map<String, @Nullable Object> of(PipelineView view, Pipeline pipeline) {
    Map<String, @Nullable Object> status = new LinkedHashMap<>();
    ChargeEstimate charge = pipeline.latest(ChargeEstimate.class);
    HealthEstimate health = pipeline.latest(HealthEstimate.class);
    Sample sample = view.sample();
    PipelineView.Place playback = view.playback();
    status.put("id", view.pack() == null ? null : view.pack().id());
    status.put("method", view.method());
    status.put("soc", figure(charge, ChargeEstimate::soc));
    status.put("soc_low", figure(charge, ChargeEstimate::low));
    status.put("soc_high", figure(charge, ChargeEstimate::high));
    status.put("soh", figure(health, HealthEstimate::soh));
    status.put("time_s", figure(sample, Sample::timeSeconds));
    status.put("voltage_v", figure(sample, Sample::voltageVolts));
    status.put("current_a", figure(sample, Sample::currentAmps));
    status.put("temperature_c", figure(sample, Sample::temperatureCelsius));
    status.put("sample_age_s", figure(view, PipelineView::sampleAgeSeconds));
    boolean stale =
        !(view.sampleAgeSeconds() < STALE_SECONDS) || (playback != null && playback.finished());
    status.put("stale", stale);
    status.put("in_use", view.inUse() && (sample == null || !stale));
    status.put("samples", view.samples());
    status.put("queued", view.queued());
    status.put("dropped", view.dropped());
    status.put("waiting_for", view.waitingFor());
    status.put("source", playback == null ? null : describe(playback));
    status.put("stages", view.stages().stream().map(StatusFigures::describe).toList());
    sections(status, pipeline);
    if (view.trial() != null) {
      status.put("trial", describe(view.trial()));
    }
    if (view.shadow() != null) {
      status.put("shadow", describe(view.shadow()));
    }
    return status;
  }

  private static Map<String, Object> describe(Trial.Vitals trial) {
    return new TreeMap<>(
        Map.of(
            "samples",
            trial.samples(),
            "estimates",
            trial.estimates(),
            "known_before",
            trial.knownBefore(),
            "largest_step",
            trial.largestStep(),
            "allowed_step",
            trial.allowedStep()));
  }

  private static Map<String, @Nullable Object> describe(Shadow.Differences shadow) {
    Map<String, @Nullable Object> section = new LinkedHashMap<>();
    section.put("method", shadow.method());
    section.put("samples", shadow.samples());
    section.put("difference", figure(shadow, Shadow.Differences::latest));
    section.put("mean_difference", figure(shadow, Shadow.Differences::mean));
    section.put("largest_difference", figure(shadow, Shadow.Differences::largest));
    if (shadow.failure() != null) {
      section.put("failure", shadow.failure());
    }
    return section;
  }

  /** Findings of stages that may be absent, each under its own key while it is known. */
  private static void sections(Map<String, @Nullable Object> status, Pipeline pipeline) {
    Outlook outlook = pipeline.latest(Outlook.class);
    if (outlook != null) {
      Map<String, @Nullable Object> section = new LinkedHashMap<>();
      section.put("soc_usable", figure(outlook, Outlook::socUsable));
      section.put("soc_available", figure(outlook, Outlook::socAvailable));
      section.put("energy_wh", figure(outlook, Outlook::energyWattHours));
      section.put("time_to_empty_s", figure(outlook, Outlook::secondsToEmpty));
      section.put("time_to_full_s", figure(outlook, Outlook::secondsToFull));
      section.put("discharge_power_w", figure(outlook, Outlook::dischargeWatts));
      section.put("charge_power_w", figure(outlook, Outlook::chargeWatts));
      status.put("outlook", section);
    }
    CellStates cells = pipeline.latest(CellStates.class);
    if (cells != null) {
      Map<String, @Nullable Object> section = new LinkedHashMap<>();
      section.put("weakest", cells.weakest() + 1);
      section.put("soc_spread", cells.socOffsets().max() - cells.socOffsets().min());
      section.put("soc_offsets", list(cells.socOffsets()));
      section.put("capacities", list(cells.capacities()));
      status.put("cells", section);
    }
    Totals totals = pipeline.latest(Totals.class);
    if (totals != null) {
      status.put("totals", totals(totals));
    }
    LifeForecast life = pipeline.latest(LifeForecast.class);
    if (life != null) {
      status.put("life", life(life));
    }
  }

  private static Map<String, Object> totals(Totals totals) {
    Map<String, Object> section = new LinkedHashMap<>();
    section.put("charged_ah", totals.chargedAmpHours());
    section.put("discharged_ah", totals.dischargedAmpHours());
    section.put("charged_wh", totals.chargedWattHours());
    section.put("discharged_wh", totals.dischargedWattHours());
    section.put("cycles", totals.cycles());
    section.put("hot_s", totals.hotSeconds());
    section.put("cold_s", totals.coldSeconds());
    section.put("near_full_s", totals.nearFullSeconds());
    section.put("near_empty_s", totals.nearEmptySeconds());
    section.put("deep_discharges", totals.deepDischarges());
    return section;
  }

  private static Map<String, @Nullable Object> life(LifeForecast life) {
    Map<String, @Nullable Object> section = new LinkedHashMap<>();
    section.put("phase", life.condition().name().toLowerCase(Locale.ROOT));
    section.put("cycle", figure(life, LifeForecast::ageCycles));
    section.put("eol_cycle", figure(life, LifeForecast::endCycle));
    section.put("eol_low", figure(life, LifeForecast::endLow));
    section.put("eol_high", figure(life, LifeForecast::endHigh));
    section.put("rul_cycles", figure(life.endCycle(), life::cyclesUntil));
    section.put("rul_days", figure(life.endCycle(), life::daysUntil));
    section.put("rul_days_low", figure(life.endLow(), life::daysUntil));
    section.put("rul_days_high", figure(life.endHigh(), life::daysUntil));
    section.put("knee", life.knee());
    section.put("unlike_fleet", life.unlikeFleet());
    section.put("mode", life.mode().name().toLowerCase(Locale.ROOT));
    section.put("note", life.note());
    section.put(
        "band",
        life.band().stream()
            .map(
                level ->
                    Arrays.asList(
                        level.soh(),
                        level.cycle(),
                        level.low(),
                        figure(level, LifeForecast.Level::high)))
            .toList());
    return section;
  }

  private static List<Double> list(Readings readings) {
    return IntStream.range(0, readings.size())
        .mapToObj(i -> Math.round(1e4 * readings.get(i)) / 1e4)
        .toList();
  }

  static Map<String, Object> describe(FeedState feed) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("name", feed.name());
    fields.put("state", !feed.fault().isEmpty() ? "failed" : feed.overdue() ? "silent" : "reading");
    fields.put("readings", feed.readings());
    fields.put("skipped", feed.skipped());
    fields.put("silent_s", Math.round(feed.silentSeconds()));
    return fields;
  }

  private static Map<String, String> describe(PipelineView.Place place) {
    String state = place.finished() ? "finished" : "running";
    return new TreeMap<>(
        Map.of(
            "name",
            place.name().replaceFirst("^source ", ""),
            "state",
            place.failure() == null ? state : "set aside"));
  }

  private static <T> @Nullable Double figure(@Nullable T holder, ToDoubleFunction<T> figure) {
    double value = holder == null ? Double.NaN : figure.applyAsDouble(holder);
    return Double.isFinite(value) ? value : null;
  }
}
