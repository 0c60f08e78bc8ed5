package org.packgate.cli.replay;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.pack.Pack;
import org.packgate.cli.report.Page;
import org.packgate.cli.report.Plot;
import org.packgate.lib.json.JsonText;

/** The outcomes as a table, and as a page with plots. */
final class Summary {
  private final List<Job.Outcome> outcomes;
  private final boolean scored;

  Summary(List<Job.Outcome> outcomes) {
    this.outcomes = outcomes;
    scored = outcomes.stream().anyMatch(outcome -> outcome.job().truth() != null);
  }

  List<List<String>> rows() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        Stream.concat(
                Stream.of("log", "method", "rows", "end SOC %", "low", "high"),
                scored ? Stream.of("MAE", "RMSE", "peak", "cover %", "width") : Stream.of())
            .toList());
    for (Job.Outcome outcome : outcomes) {
      ChargeEstimate end = outcome.end();
      DoubleStream charge =
          end == null
              ? DoubleStream.of(Double.NaN, Double.NaN, Double.NaN)
              : DoubleStream.of(100 * end.soc(), 100 * end.low(), 100 * end.high());
      rows.add(
          Stream.concat(
                  Stream.of(
                      String.valueOf(outcome.job().log().getFileName()),
                      outcome.job().method(),
                      Long.toString(outcome.rows())),
                  DoubleStream.concat(
                          charge, scored ? outcome.score().figures() : DoubleStream.empty())
                      .mapToObj(
                          figure ->
                              Double.isNaN(figure)
                                  ? "-"
                                  : String.format(Locale.ROOT, "%.2f", figure)))
              .toList());
    }
    return rows;
  }

  Page page(Pack pack) {
    Page page = new Page("Packgate replay");
    page.paragraph(
        pack.cell().name()
            + ", "
            + JsonText.number(pack.cell().capacityAmpHours())
            + " Ah, "
            + pack.series()
            + " in series and "
            + pack.parallel()
            + " in parallel."
            + (scored
                ? " Errors are in points of state of charge, weighted by time. Cover is how often the truth lay inside the 95 % interval."
                : ""));
    page.table(rows());
    outcomes.stream()
        .filter(outcome -> outcome.job().plotted())
        .collect(
            Collectors.groupingBy(
                outcome -> outcome.job().log(), LinkedHashMap::new, Collectors.toList()))
        .forEach((log, runs) -> plot(page.heading(String.valueOf(log.getFileName())), runs));
    return page;
  }

  /** The first method has its interval drawn; more bands would hide each other. */
  private static void plot(Page page, List<Job.Outcome> runs) {
    double seconds = runs.get(0).seconds();
    Function<String, Plot> plot =
        title ->
            seconds > 4 * 86_400
                ? new Plot(title, "days", 86_400)
                : seconds > 4 * 3600
                    ? new Plot(title, "hours", 3600)
                    : new Plot(title, "minutes", 60);
    Plot soc = plot.apply("State of charge, %");
    Plot error = plot.apply("Estimate less truth, points");
    for (int i = 0; i < runs.size(); i++) {
      Plot.Style style = i == 0 ? Plot.Style.BAND : Plot.Style.LINE;
      soc.add(runs.get(i).job().method(), runs.get(i).traces().soc(), style);
      error.add(runs.get(i).job().method(), runs.get(i).traces().error(), style);
    }
    Traces first = runs.get(0).traces();
    page.plot(soc.add("truth", first.truth(), Plot.Style.REFERENCE))
        .plot(error)
        .plot(plot.apply("State of health, %").add("health", first.soh(), Plot.Style.BAND))
        .plot(plot.apply("Voltage, V").add("voltage", first.volts(), Plot.Style.BAND))
        .plot(plot.apply("Current, A").add("current", first.amps(), Plot.Style.BAND))
        .plot(plot.apply("Temperature, °C").add("temperature", first.celsius(), Plot.Style.LINE));
  }
}
