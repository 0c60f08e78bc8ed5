package org.packgate.uplink.mqtt.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class RouteTest {
  private final Route route = new Route(null, new Random(1));

  private long pauseAfterManyFailures(boolean parked) {
    for (int i = 0; i < 20; i++) {
      route.ended(0, 0, false, parked);
    }
    return route.dueMillis();
  }

  @Test
  void pausesStayShortInUseAndGrowWhileParked() {
    assertThat(pauseAfterManyFailures(false)).isBetween(15_000L, 30_000L);
    assertThat(pauseAfterManyFailures(true)).isBetween(450_000L, 900_000L);
  }

  @Test
  void anAlarmCutsThePauseShortButNotAgainAtOnce() {
    pauseAfterManyFailures(true);
    route.cutShort(100);
    assertThat(route.dueMillis()).isEqualTo(100);
    route.ended(200, 0, false, true);
    route.cutShort(300);
    assertThat(route.dueMillis()).isEqualTo(2100);
  }
}
