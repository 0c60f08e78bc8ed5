package org.packgate.cli.rul;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.packgate.cli.Usage;
import org.packgate.cli.report.CsvLine;
import org.packgate.lib.forecast.Backtest;
import org.packgate.lib.forecast.Forecaster;
import org.packgate.lib.forecast.History;
import org.packgate.lib.forecast.Prior;
import org.packgate.lib.forecast.PriorLearner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Backtests the forecast on a user's own finished histories. */
@Command(
    name = "evaluate",
    description =
        "Forecasts finished histories from each tenth of their life, and prints how that went as CSV. Without --prior or --published it compares all three modes; the fleet is then the other histories.",
    footer = "  packgate rul evaluate --rated 1.1 --eol 0.88 donors/*.csv")
final class EvaluateCommand implements Callable<Integer> {
  private static final int FOLDS = 5;

  @Spec CommandSpec spec;
  @Mixin Histories histories;
  @Mixin FilterOptions filter;

  @Option(
      names = "--alpha",
      paramLabel = "X",
      description =
          "The error that counts as right: of the remaining life for alpha_lambda, and of the whole life for horizon (default: ${DEFAULT-VALUE}).")
  double alpha = 0.2;

  @Override
  public Integer call() throws IOException {
    Usage.require(spec, "--alpha", alpha, 0.001, 1);
    Forecaster given = filter.forecaster(spec, histories.endSoh(spec));
    List<History> finished =
        histories
            .load()
            .filter(pack -> isFinished(pack, given.endSoh()))
            .map(Histories.Loaded::history)
            .toList();
    if (finished.isEmpty()) {
      throw new IOException(
          "no history reaches its end of life, so there is nothing to score against");
    }
    System.out.println("mode,age,packs,forecasts,error,cover,width,alpha_lambda,horizon");
    boolean compare = given.prior() == null && !filter.published;
    if (compare && finished.size() > 1) {
      List<Forecaster> byFold =
          IntStream.range(0, Math.min(FOLDS, finished.size()))
              .mapToObj(fold -> withoutFold(given, finished, fold))
              .toList();
      score("fleet", finished, pack -> byFold.get(pack % FOLDS), false);
    }
    if (!filter.published) {
      score(given.prior() == null ? "alone" : "fleet", finished, pack -> given, false);
    }
    if (given.prior() == null) {
      score("published", finished, pack -> given, true);
    }
    return histories.exitCode();
  }

  private static boolean isFinished(Histories.Loaded pack, double endSoh) {
    boolean finished =
        pack.history().size() >= Forecaster.LEAST_READINGS
            && PriorLearner.lifeOf(pack.history(), endSoh) > pack.history().cycle(0);
    if (!finished) {
      Histories.warn(pack.file() + ": does not run down to the end of life, and is left out");
    }
    return finished;
  }

  private static Forecaster withoutFold(Forecaster given, List<History> finished, int fold) {
    PriorLearner learner = new PriorLearner(given.endSoh());
    IntStream.range(0, finished.size())
        .filter(pack -> pack % FOLDS != fold)
        .limit(Prior.MOST_DONORS)
        .forEach(pack -> learner.add(finished.get(pack)));
    return new Forecaster(
        given.endSoh(),
        learner.learn().orElse(null),
        given.ratedCycles(),
        given.particles(),
        given.seed());
  }

  private void score(
      String mode, List<History> finished, IntFunction<Forecaster> forecasters, boolean published) {
    System.err.println("forecasting " + finished.size() + " histories: " + mode);
    Backtest backtest = new Backtest();
    IntStream.range(0, finished.size())
        .parallel()
        .forEach(
            pack -> {
              Forecaster forecaster = forecasters.apply(pack);
              History whole = finished.get(pack);
              backtest.add(
                  PriorLearner.lifeOf(whole, forecaster.endSoh()),
                  cycle -> forecaster.forecast(whole.until(cycle), published, Double.NaN));
            });
    for (Backtest.Row row : backtest.rows(alpha)) {
      System.out.println(
          new CsvLine()
              .text(mode)
              .number(row.age(), 1)
              .number(row.packs(), 0)
              .number(row.forecasts(), 0)
              .number(row.error(), 3)
              .number(row.cover(), 2)
              .number(row.width(), 2)
              .number(row.alphaLambda(), 2)
              .number(backtest.prognosticHorizon(alpha), 2));
    }
  }
}
