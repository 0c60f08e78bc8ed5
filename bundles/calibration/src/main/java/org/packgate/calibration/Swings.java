package org.packgate.calibration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.packgate.api.estimate.Anchor;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/** Pairs each anchor with the earlier one that gives the surest reading of capacity. */
final class Swings {
  private static final int MOST_MARKS = 8;

  /** Anchors with less charge than this between them are rivals, and the one under load yields. */
  private static final double NEAR_CHARGE = 0.3;

  private static final double RIVAL_FACTOR = 1.5;
  private static final double MOST_SIGMA = 0.2;

  private final double leastSwing;
  private final DoubleSupplier nearSoh;
  private final List<Mark> marks = new ArrayList<>();

  /** Whether the last mark is from a charge curve, and waits to see if a better one follows. */
  private boolean waiting;

  Swings(double leastSwing, DoubleSupplier nearSoh) {
    this.nearSoh = nearSoh;
    this.leastSwing = leastSwing;
  }

  /** Hands over the readings that this mark completes. */
  void add(Mark mark, boolean mayEnd, Offset offset, Consumer<Swing> readings) {
    boolean underLoad = mark.fix().kind() == Anchor.Kind.CHARGE_CURVE;
    if (!marks.isEmpty()) {
      Mark last = marks.get(marks.size() - 1);
      boolean near = mark.tally().since(last.tally()).moved() < NEAR_CHARGE;
      if (near && underLoad && !waiting && last.fix().sigma() < RIVAL_FACTOR * mark.fix().sigma()) {
        return;
      }
      if (near && waiting && mark.fix().sigma() < RIVAL_FACTOR * last.fix().sigma()) {
        marks.remove(marks.size() - 1);
      } else if (waiting) {
        readLast(offset, readings);
      }
    }
    if (marks.size() == MOST_MARKS) {
      marks.remove(0);
    }
    marks.add(mark);
    waiting = underLoad;
    if (mayEnd && !waiting) {
      readLast(offset, readings);
    }
  }

  /** Charge has passed unseen, so no later anchor can pair with an earlier one. */
  void cut(Offset offset, Consumer<Swing> readings) {
    if (waiting) {
      readLast(offset, readings);
    }
    waiting = false;
    marks.clear();
  }

  private void readLast(Offset offset, Consumer<Swing> readings) {
    double soh = nearSoh.getAsDouble();
    Mark end = marks.get(marks.size() - 1);
    marks.stream()
        .map(start -> Swing.between(start, end, offset))
        .filter(swing -> swing.charge() >= leastSwing * soh && swing.promise(soh) <= MOST_SIGMA)
        .min(Comparator.comparingDouble(swing -> swing.promise(soh)))
        .ifPresent(readings);
  }

  void save(StateWriter out) {
    out.putBoolean(waiting).putInt(marks.size());
    marks.forEach(mark -> mark.save(out));
  }

  void restore(StateReader in) {
    waiting = in.getBoolean();
    for (int left = in.getInt(); left > 0; left--) {
      marks.add(Mark.restore(in));
    }
  }
}
