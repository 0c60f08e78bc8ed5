package org.packgate.uplink.mqtt.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.packgate.api.link.Bearer;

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

  @Test
  void aParkedModemThatGetsNowhereDialsAboutOnceAnHour() {
    Bearer unused =
        (Bearer)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Bearer.class},
                (self, method, arguments) -> null);
    Route modem = new Route(unused, new Random(1));
    int attempts = 0;
    for (long millis = 0; millis < 86_400_000; millis = modem.dueMillis()) {
      attempts++;
      modem.ended(millis, 0, false, true);
    }
    // Eleven doublings from 2 s, then pauses of 30 to 60 minutes.
    assertThat(attempts).isBetween(24, 11 + 48);
  }
}
