package org.packgate.cli.replay;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressTest {
  @Test
  void speaksOnlyOnceALogHasTakenAWhile() {
    AtomicLong nanos = new AtomicLong();
    List<String> lines = new ArrayList<>();
    Progress progress = new Progress("long.csv", nanos::get, lines::add);
    progress.reached(4096, () -> 0.1);
    nanos.set(2_000_000_000L);
    progress.reached(8192, () -> 0.25);
    progress.reached(12_288, () -> 0.3);
    assertThat(lines).containsExactly("long.csv: 25 %, 8192 rows");
  }
}
