package org.packgate.launcher;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.osgi.framework.BundleException;

class DeadlineTest {
  private static final Duration SHORT = Duration.ofMillis(20);
  private final Semaphore never = new Semaphore(0);

  @Test
  void hangThatGivesWayIsToldFromOneThatDoesNot() {
    assertThatThrownBy(() -> Deadline.run("x does not start", SHORT, never::acquire))
        .isInstanceOf(Deadline.Hung.class)
        .hasMessageStartingWith("x does not start: it hangs");
    assertThatThrownBy(() -> Deadline.run("x does not start", SHORT, never::acquireUninterruptibly))
        .isInstanceOf(Deadline.Wedged.class);
    never.release();
  }

  @Test
  void failureNamesItsRootCause() {
    assertThatThrownBy(
            () ->
                Deadline.run(
                    "x does not start",
                    Deadline.USUAL,
                    () -> {
                      throw new BundleException(
                          "Activator start error", new IllegalStateException("no port"));
                    }))
        .hasMessage("x does not start: java.lang.IllegalStateException: no port");
  }
}
