package org.packgate.lib.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.packgate.api.estimate.LifeForecast;

class BacktestTest {
  @Test
  void scoresAForecastThatComesDownToTheTruth() {
    Backtest backtest = new Backtest();
    // Off by half of what is left, with an interval of 100 cycles to each side.
    backtest.add(
        1000,
        cycle -> {
          double end = 1000 + (1000 - cycle) / 2;
          return new LifeForecast(
              LifeForecast.Mode.ALONE,
              LifeForecast.Condition.HEALTHY,
              cycle,
              0.9,
              end,
              end - 110,
              end + 90,
              false,
              false,
              1,
              List.of(),
              "");
        });
    assertThat(backtest.rows(0.2).get(4)).isEqualTo(new Backtest.Row(0.5, 1, 1, 0.25, 0, 0.4, 0));
    assertThat(backtest.rows(0.6).get(7)).isEqualTo(new Backtest.Row(0.8, 1, 1, 0.1, 1, 1, 1));
    assertThat(backtest.prognosticHorizon(0.21)).isCloseTo(0.4, within(1e-9));
  }
}
