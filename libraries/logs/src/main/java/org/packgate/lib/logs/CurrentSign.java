package org.packgate.lib.logs;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes a log's current positive on charge, by the user's word or the file's state column. */
final class CurrentSign {
  private static final long SURVEYED_ROWS = 100_000;

  private final double factor;
  private @Nullable Column state;

  /** Refuses an export whose own counters, states or voltage contradict its current. */
  CurrentSign(Layout layout, Column current, Column voltage) throws IOException {
    Optional<Boolean> flipped = layout.options().dischargePositive();
    factor = flipped.orElse(false) ? -1 : 1;
    if (flipped.isPresent() || (layout.isBdf() && layout.options().column(Role.STATE).isEmpty())) {
      return;
    }
    List<Column> states =
        layout.options().column(Role.STATE).isPresent()
            ? layout.best(Role.STATE)
            : layout.all(Role.STATE);
    SignEvidence evidence =
        new SignEvidence(
            current, voltage, states, layout.best(Role.CHARGED), layout.best(Role.DISCHARGED));
    layout.survey(
        SURVEYED_ROWS,
        row -> {
          evidence.add(row);
          return true;
        });
    state = evidence.stateOfUnsignedCurrent();
    if (state != null) {
      layout.conclude(
          current.quoted()
              + " is never negative, so its direction is taken from "
              + state.quoted());
      return;
    }
    String doubt = evidence.doubt().orElse(null);
    if (doubt != null) {
      throw layout.refusal(doubt);
    }
  }

  double amps(double written, TableReader row) {
    if (written < 0) {
      state = null;
    }
    // Adding zero turns -0.0 into 0.0.
    return (state != null && SignEvidence.direction(row.text(state.index())) < 0
            ? -written
            : factor * written)
        + 0.0;
  }
}
