package org.packgate.cli.report;

import java.util.ArrayList;
import java.util.List;

/** A series for a plot, thinned as it grows so that a log of any length takes the same memory. */
public final class Trace {
  private static final int MOST_POINTS = 1024;

  /** A value at {@code x}, with the range around it. */
  record Point(double x, double y, double low, double high) {
    /** Keeps the later value, and the whole range of both, so that no peak is lost. */
    Point then(Point next) {
      return new Point(next.x, next.y, Math.min(low, next.low), Math.max(high, next.high));
    }
  }

  private final List<Point> points = new ArrayList<>();
  private long stride = 1;
  private long inLast;

  public void add(double x, double y) {
    add(x, y, y, y);
  }

  /** A value that is not finite is left out. */
  public void add(double x, double y, double low, double high) {
    if (!Double.isFinite(x + y + low + high)) {
      return;
    }
    Point point = new Point(x, y, low, high);
    if (!points.isEmpty() && inLast < stride) {
      points.set(points.size() - 1, points.get(points.size() - 1).then(point));
      inLast++;
      return;
    }
    if (points.size() == MOST_POINTS) {
      for (int i = 0; i < MOST_POINTS / 2; i++) {
        points.set(i, points.get(2 * i).then(points.get(2 * i + 1)));
      }
      points.subList(MOST_POINTS / 2, MOST_POINTS).clear();
      stride *= 2;
    }
    points.add(point);
    inLast = 1;
  }

  List<Point> points() {
    return points;
  }
}
