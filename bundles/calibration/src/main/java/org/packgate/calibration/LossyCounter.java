package org.packgate.calibration;

import java.util.Arrays;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/**
 * Sums charge by cell of the lattice in bounded memory: the lossy counting of Zhang, Zhao and Chen.
 * No cell is short by more than {@code error} of the total.
 */
final class LossyCounter {
  private final double error;
  private final double unit;

  // Sorted by cell.
  private int[] cells = new int[16];
  private double[] charges = new double[16];
  private double[] shortfalls = new double[16];
  private int size;
  private double total;

  /** Told of one cell's charge. */
  interface Visitor {
    void visit(int cell, double charge);
  }

  /** A bucket holds {@code unit / error} of charge. */
  LossyCounter(double error, double unit) {
    this.error = error;
    this.unit = unit;
  }

  void add(int cell, double charge) {
    double bucketsBefore = fullBuckets();
    int at = Arrays.binarySearch(cells, 0, size, cell);
    if (at < 0) {
      at = -at - 1;
      insert(at, cell, 0, unit * bucketsBefore);
    }
    charges[at] += charge;
    total += charge;
    double buckets = fullBuckets();
    if (buckets > bucketsBefore) {
      prune(unit * buckets);
    }
  }

  private double fullBuckets() {
    return Math.floor(total * error / unit);
  }

  private void insert(int at, int cell, double charge, double shortfall) {
    if (size == cells.length) {
      cells = Arrays.copyOf(cells, 2 * size);
      charges = Arrays.copyOf(charges, 2 * size);
      shortfalls = Arrays.copyOf(shortfalls, 2 * size);
    }
    System.arraycopy(cells, at, cells, at + 1, size - at);
    System.arraycopy(charges, at, charges, at + 1, size - at);
    System.arraycopy(shortfalls, at, shortfalls, at + 1, size - at);
    cells[at] = cell;
    charges[at] = charge;
    shortfalls[at] = shortfall;
    size++;
  }

  private void prune(double threshold) {
    int kept = 0;
    for (int i = 0; i < size; i++) {
      if (charges[i] + shortfalls[i] > threshold) {
        cells[kept] = cells[i];
        charges[kept] = charges[i];
        shortfalls[kept] = shortfalls[i];
        kept++;
      }
    }
    size = kept;
  }

  /**
   * Visits every cell that truly holds {@code support} of the total, and returns the remainder: all
   * the charge not visited.
   */
  double frequent(double support, Visitor visitor) {
    double remainder = total;
    for (int i = 0; i < size; i++) {
      if (charges[i] >= (support - error) * total) {
        visitor.visit(cells[i], charges[i]);
        remainder -= charges[i];
      }
    }
    return remainder;
  }

  int size() {
    return size;
  }

  void clear() {
    size = 0;
    total = 0;
  }

  void save(StateWriter out) {
    out.putDouble(total).putInt(size);
    for (int i = 0; i < size; i++) {
      out.putInt(cells[i]).putDouble(charges[i]).putDouble(shortfalls[i]);
    }
  }

  void restore(StateReader in) {
    total = in.getDouble();
    for (int left = in.getInt(); left > 0; left--) {
      insert(size, in.getInt(), in.getDouble(), in.getDouble());
    }
  }
}
