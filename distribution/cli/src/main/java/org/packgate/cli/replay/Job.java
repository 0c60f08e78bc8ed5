package org.packgate.cli.replay;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.packgate.api.estimate.ChargeEstimate;

/** One log by one method. */
record Job(Path log, @Nullable Path truth, String method, Path target, boolean plotted) {
  /** How a job went. */
  record Outcome(
      Job job,
      long rows,
      double seconds,
      @Nullable ChargeEstimate end,
      Score score,
      Traces traces) {}
}
