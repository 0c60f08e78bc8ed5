package org.packgate.acquisition.can;

import org.jspecify.annotations.Nullable;
import org.packgate.lib.can.Dbc;
import org.packgate.lib.can.Frame;
import org.packgate.lib.can.Signal;

/**
 * One signal as a source of one quantity.
 *
 * @param position its place among the quantity's signals
 */
record Tap(
    Quantity quantity,
    Dbc.Entry entry,
    Conversion conversion,
    Sentinels sentinels,
    int position,
    @Nullable Index index) {
  /** A signal that numbers the groups of cells that one message carries in turn. */
  record Index(Signal signal, int first, int groupSize) {}

  /** NaN if the frame has no reading. */
  double read(Frame frame) {
    Signal signal = entry.signal();
    if (!signal.isIn(frame) || sentinels.include(signal.raw(frame))) {
      return Double.NaN;
    }
    double value = conversion.apply(signal.value(frame));
    return quantity.isPossible(value) ? value : Double.NaN;
  }

  /** Which cell or probe this frame's reading is of; it may be out of range. */
  int place(Frame frame) {
    if (index == null) {
      return position;
    }
    return index.signal().isIn(frame)
        ? (int) ((index.signal().value(frame) - index.first()) * index.groupSize() + position)
        : -1;
  }
}
