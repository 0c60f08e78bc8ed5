package org.packgate.cli.rul;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.packgate.api.estimate.LifeForecast;
import org.packgate.cli.report.Page;
import org.packgate.cli.report.Plot;
import org.packgate.cli.report.Trace;
import org.packgate.lib.forecast.History;

/** Each history with its forecast, as a page. */
final class LifePage {
  private static final int MOST_PLOTS = 100;

  private final double endSoh;
  private final Page page = new Page("Packgate remaining life");
  private int packs;

  LifePage(double endSoh) {
    this.endSoh = endSoh;
  }

  void add(Histories.Loaded pack, LifeForecast forecast) {
    page.heading(String.valueOf(pack.file().getFileName())).paragraph(words(forecast));
    History history = pack.history();
    if (++packs > MOST_PLOTS || history.size() == 0) {
      return;
    }
    Trace readings = new Trace();
    IntStream.range(0, history.size())
        .forEach(i -> readings.add(history.cycle(i), 100 * history.soh(i)));
    List<LifeForecast.Level> band = forecast.band();
    double last =
        DoubleStream.of(history.age(), forecast.endCycle(), forecast.endHigh())
            .filter(Double::isFinite)
            .max()
            .orElseThrow();
    Trace fan = new Trace();
    band.stream()
        .flatMapToDouble(level -> DoubleStream.of(level.low(), level.cycle(), level.high()))
        .filter(Double::isFinite)
        .sorted()
        .distinct()
        .forEach(
            cycle ->
                fan.add(
                    cycle,
                    percentAt(band, LifeForecast.Level::cycle, cycle),
                    percentAt(band, LifeForecast.Level::low, cycle),
                    percentAt(band, LifeForecast.Level::high, cycle)));
    Trace threshold = new Trace();
    threshold.add(history.cycle(0), 100 * endSoh);
    threshold.add(last, 100 * endSoh);
    page.plot(
        new Plot("Capacity, % of rated", "cycles", 1)
            .add("readings", readings, Plot.Style.DOTS)
            .add("forecast, 90 %", fan, Plot.Style.BAND)
            .add("end of life", threshold, Plot.Style.REFERENCE));
  }

  void write(Path file) throws IOException {
    page.write(file);
  }

  /** The health at a cycle along one edge of the band, which ends at the threshold. */
  private double percentAt(
      List<LifeForecast.Level> band, ToDoubleFunction<LifeForecast.Level> edge, double cycle) {
    for (int i = 1; i < band.size(); i++) {
      double from = edge.applyAsDouble(band.get(i - 1));
      double to = edge.applyAsDouble(band.get(i));
      if (cycle <= to) {
        return 100
            * (band.get(i - 1).soh()
                + (band.get(i).soh() - band.get(i - 1).soh()) * (cycle - from) / (to - from));
      }
    }
    return 100 * endSoh;
  }

  private static String words(LifeForecast forecast) {
    List<String> parts = new ArrayList<>();
    if (!forecast.band().isEmpty()) {
      parts.add(
          String.format(
                  Locale.ROOT,
                  "End of life at cycle %.0f (%.0f to %s): %.0f cycles to go",
                  forecast.endCycle(),
                  forecast.endLow(),
                  Double.isFinite(forecast.endHigh()) ? Math.round(forecast.endHigh()) : "unknown",
                  forecast.cyclesUntil(forecast.endCycle()))
              + (forecast.cyclesPerDay() > 0
                  ? ", or " + Math.round(forecast.daysUntil(forecast.endCycle())) + " days"
                  : ""));
    }
    parts.add(
        "Phase: "
            + forecast.condition().toString().toLowerCase(Locale.ROOT)
            + (forecast.knee() ? ", and the fade has sped up" : ""));
    if (!forecast.note().isEmpty()) {
      parts.add("Note: " + forecast.note());
    }
    return String.join(". ", parts) + ".";
  }
}
