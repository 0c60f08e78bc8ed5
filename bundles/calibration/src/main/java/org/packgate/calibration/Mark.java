package org.packgate.calibration;

import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/** An anchor, and the count as it stood then. */
record Mark(Fix fix, Tally tally) {
  void save(StateWriter out) {
    fix.save(out);
    tally.save(out);
  }

  static Mark restore(StateReader in) {
    return new Mark(Fix.restore(in), Tally.restore(in));
  }
}
