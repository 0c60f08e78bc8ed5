package org.packgate.uplink.mqtt.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.packgate.uplink.mqtt.outbox.Ledger;

class BudgetTest {
  private static final double DAY = 86_400;
  private static final double MARCH = Instant.parse("2027-03-01T00:00:00Z").getEpochSecond();
  @TempDir Path folder;

  private Budget open() {
    return new Budget(10_000_000, 1, new Ledger(folder.resolve("budget"), "PGBU", new byte[0]));
  }

  @Test
  void fourTimesTheDemandIsSlowedSoThatItLastsTheMonth() {
    Budget budget = open();
    int firstSpentHour = 744;
    for (int hour = 0; hour < 744; hour++) {
      budget.tick(3600.0 * hour, MARCH + 3600.0 * hour);
      firstSpentHour = Math.min(firstSpentHour, budget.isHolding() ? hour : 744);
      budget.spend(budget.isHolding() ? 0 : (long) (40e6 / 744 / budget.stretch()));
    }
    assertThat(firstSpentHour).isGreaterThan(720);
    assertThat(budget.usedBytes()).isBetween(9_500_000L, 10_100_000L);
    budget.tick(31 * DAY, MARCH + 31 * DAY);
    assertThat(budget.usedBytes()).isZero();
  }

  @Test
  void neitherARestartNorAWanderingClockGivesANewAllowance() {
    Budget budget = open();
    budget.tick(0, MARCH);
    budget.spend(10_000_000);
    budget = open();
    for (double unix :
        new double[] {Double.NaN, MARCH + 900 * DAY, MARCH, MARCH - 90 * DAY, MARCH}) {
      budget.tick(1, unix);
    }
    assertThat(budget.isHolding()).isTrue();
    budget.onFreeRoute(true);
    assertThat(budget.isHolding()).isFalse();
  }

  @Test
  void withNoClockAMonthIsThirtyOneDaysOfRunning() {
    Budget budget = open();
    budget.tick(0, Double.NaN);
    budget.spend(10_000_000);
    budget.tick(30 * DAY, Double.NaN);
    assertThat(budget.isHolding()).isTrue();
    budget.tick(31 * DAY, Double.NaN);
    assertThat(budget.isHolding()).isFalse();
  }
}
