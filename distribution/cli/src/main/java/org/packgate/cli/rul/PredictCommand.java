package org.packgate.cli.rul;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.packgate.api.estimate.LifeForecast;
import org.packgate.cli.Usage;
import org.packgate.cli.report.CsvLine;
import org.packgate.lib.forecast.Forecaster;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Forecasts each history's end of life. */
@Command(
    name = "predict",
    description = "Prints each history's end of life as CSV, with a 90 %% interval.",
    footer = "  packgate rul predict --rated 1.1 --eol 0.88 --prior prior.json cell-7.csv")
final class PredictCommand implements Callable<Integer> {
  private static final String HEADER =
      "file,eol_cycle,eol_low,eol_high,cycle,soh,rul_cycles,rul_low,rul_high,rul_days,rul_days_low,rul_days_high,phase,knee,unlike_fleet,mode,outliers,note";

  @Spec CommandSpec spec;
  @Mixin Histories histories;
  @Mixin FilterOptions filter;

  @Option(
      names = "--cycles-per-day",
      paramLabel = "X",
      description = "The use, for days left (default: from the column day).")
  @Nullable Double cyclesPerDay;

  @Option(names = "--report", paramLabel = "FILE", description = "Writes one HTML page with plots.")
  @Nullable Path report;

  @Override
  public Integer call() throws IOException {
    Usage.require(spec, "--cycles-per-day", cyclesPerDay, 1e-4, 1000);
    Forecaster forecaster = filter.forecaster(spec, histories.endSoh(spec));
    LifePage page = new LifePage(forecaster.endSoh());
    System.out.println(HEADER);
    histories
        .load()
        .map(
            pack ->
                Map.entry(
                    pack,
                    forecaster.forecast(
                        pack.history(),
                        filter.published,
                        Objects.requireNonNullElse(cyclesPerDay, pack.cyclesPerDay()))))
        .forEachOrdered(
            answer -> {
              System.out.println(line(answer.getKey(), answer.getValue()));
              if (report != null) {
                page.add(answer.getKey(), answer.getValue());
              }
            });
    if (report != null) {
      page.write(report);
    }
    return histories.exitCode();
  }

  private static CsvLine line(Histories.Loaded pack, LifeForecast forecast) {
    CsvLine line = new CsvLine().path(pack.file());
    List<Double> ends = List.of(forecast.endCycle(), forecast.endLow(), forecast.endHigh());
    ends.forEach(end -> line.number(end, 1));
    line.number(forecast.ageCycles(), 2).number(forecast.soh(), 4);
    ends.forEach(end -> line.number(forecast.cyclesUntil(end), 1));
    ends.forEach(end -> line.number(forecast.daysUntil(end), 0));
    Stream.of(forecast.condition(), forecast.knee(), forecast.unlikeFleet(), forecast.mode())
        .forEach(word -> line.text(word.toString().toLowerCase(Locale.ROOT)));
    return line.number(pack.history().outliers(), 0).text(forecast.note());
  }
}
