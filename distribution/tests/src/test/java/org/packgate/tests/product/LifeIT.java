package org.packgate.tests.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.packgate.acquisition.simulator.PackSimulator;
import org.packgate.acquisition.simulator.Scenario;
import org.packgate.api.pack.Pack;
import org.packgate.lib.profiles.Profiles;

/** Whole lives, aged fast so that they take seconds. */
class LifeIT extends WithProduct {
  private static final double AGEING_RATE = 4;
  private static final double KNEE_SOH = 0.85;
  private static final double AMP_HOURS = 50;

  /** The true capacity by cycle and day, as a lab would have it, down to 80 %. */
  private static List<double[]> trueLife(long seed, double ageingRate) throws IOException {
    Pack pack =
        new Pack("car", Profiles.load("generic-nmc", Path.of("")).withCapacity(AMP_HOURS), 4, 1);
    PackSimulator simulator =
        new PackSimulator(
            pack,
            Scenario.DEFAULT
                .withSeed(seed)
                .with(new Scenario.Ageing(ageingRate, KNEE_SOH))
                .with(new Scenario.Usage(10, 120, 0.35, 0.3, 3)));
    List<double[]> rows = new ArrayList<>();
    double cycles = 0;
    while (rows.isEmpty() || rows.get(rows.size() - 1)[1] > 0.8 * AMP_HOURS) {
      double seconds = simulator.next().intervalSeconds();
      cycles += Math.max(0, -simulator.truth().amps()) * seconds / 3600 / AMP_HOURS;
      if (simulator.timeSeconds() >= rows.size() * 86_400.0) {
        rows.add(new double[] {cycles, simulator.truth().soh() * AMP_HOURS, rows.size()});
      }
    }
    return rows;
  }

  private List<String> writeDonors() throws IOException {
    List<String> files = new ArrayList<>();
    for (int donor = 0; donor < 10; donor++) {
      files.add("donor" + donor + ".csv");
      Files.write(
          product.folder.resolve(files.get(donor)),
          Stream.concat(
                  Stream.of("cycle,capacity_ah,day"),
                  trueLife(100 + donor, AGEING_RATE * (0.75 + 0.06 * donor)).stream()
                      .map(row -> row[0] + "," + row[1] + "," + row[2]))
              .toList());
    }
    return files;
  }

  private Product.Result rul(List<String> files, String... words) throws Exception {
    Product.Result result =
        product.run(
            Stream.of(
                    List.of("rul"), List.of(words), List.of("--rated", "50", "--eol", "40"), files)
                .flatMap(List::stream)
                .toArray(String[]::new));
    assertThat(result.exitCode()).as(result.err()).isZero();
    return result;
  }

  @Test
  void gatewayForecastsTheEndWithinATenthFromSixTenthsOfLifeOn() throws Exception {
    rul(writeDonors(), "learn", "--out", "config/prior.json");
    List<double[]> truth = trueLife(1, AGEING_RATE);
    double life = truth.get(truth.size() - 1)[0];
    product.configure("pack", "id = car", "cell = generic-nmc", "capacity = 50", "series = 4");
    product.configure("prognostics", "prior = prior.json", "particles = 1000");
    for (double share : new double[] {0.6, 0.7, 0.8, 0.9, 0.97}) {
      int days = (int) (share * truth.size());
      product.configure(
          "acquisition.simulator",
          "speed = 0",
          "days = " + days,
          "ageing.rate = " + AGEING_RATE,
          "ageing.knee = " + KNEE_SOH,
          "step = 10",
          "parked.step = 120");
      if (share == 0.6) {
        product.startGateway();
      }
      Map<?, ?> forecast =
          (Map<?, ?>)
              product
                  .until(
                      status ->
                          Product.hasFinished(status)
                              && Product.number(status, "time_s") > (days - 1) * 86_400.0)
                  .get("life");
      assertThat(((Number) forecast.get("eol_cycle")).doubleValue())
          .as("at %s of life: %s", share, forecast)
          .isCloseTo(life, withinPercentage(10));
    }
    String[] exported =
        rul(
                List.of("data/capacity-history.csv"),
                "predict",
                "--prior",
                "config/prior.json",
                "--report",
                "life.html")
            .out()
            .lines()
            .toList()
            .get(1)
            .split(",");
    assertThat(Double.parseDouble(exported[1])).isCloseTo(life, withinPercentage(10));
    assertThat(product.folder.resolve("life.html"))
        .content()
        .contains("<svg", "End of life at cycle")
        .doesNotContain("NaN");
  }

  @Test
  void evaluateShowsTheFleetAheadOfThePublishedMethodAtMidLife() throws Exception {
    Map<String, Double> errors =
        rul(writeDonors(), "evaluate", "--particles", "200")
            .out()
            .lines()
            .map(line -> line.split(","))
            .filter(row -> row[1].equals("0.4"))
            .collect(Collectors.toMap(row -> row[0], row -> Double.valueOf(row[4])));
    assertThat(errors).containsOnlyKeys("fleet", "alone", "published");
    assertThat(errors.get("fleet")).isLessThan(errors.get("published") / 2);
  }
}
