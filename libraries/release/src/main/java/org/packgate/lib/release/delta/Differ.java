package org.packgate.lib.release.delta;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;

/**
 * Describes bytes as steps over a source. As in Percival's bsdiff ("Naive differences of executable
 * code", 2003), a match may hold stray differences: a new constant renumbers much of a class, by
 * the same amount each time, and such differences compress well.
 */
final class Differ {
  private static final int KEY_BYTES = 6;
  private static final int TABLE_BITS = 20;
  private static final int MOST_CANDIDATES = 64;
  private static final int MOST_COMPARED = 512;

  /** About what moving in the source costs, in bytes. */
  private static final int LEAST_GAIN = 8;

  private final byte[] source;
  private final ByteArrayOutputStream steps;
  private final int[] latest = new int[1 << TABLE_BITS];
  private final int[] earlier;
  private int position;

  Differ(byte[] source, ByteArrayOutputStream steps) {
    this.source = source;
    this.steps = steps;
    earlier = new int[source.length];
    Arrays.fill(latest, -1);
    for (int at = 0; at + KEY_BYTES <= source.length; at++) {
      int key = key(source, at);
      earlier[at] = latest[key];
      latest[key] = at;
    }
  }

  void describe(byte[] target) {
    int done = 0;
    int shift = position;
    for (int at = 0; at + KEY_BYTES <= target.length; at++) {
      int better = agrees(target, at, shift) ? shift : betterShift(target, at, shift);
      if (better != shift) {
        int end = done + reach(target, done, at - done, 1, shift);
        int start = at - reach(target, at - 1, at - end, -1, better);
        write(target, done, end, start, shift);
        done = start;
        shift = better;
      }
    }
    int end = done + reach(target, done, target.length - done, 1, shift);
    write(target, done, end, target.length, shift);
  }

  /** A shift is a place in the source less the place in the target. */
  private int betterShift(byte[] target, int at, int shift) {
    int best = shift;
    int longest = 0;
    int limit = Math.min(target.length, at + MOST_COMPARED);
    int from = latest[key(target, at)];
    for (int tried = 0; from >= 0 && tried < MOST_CANDIDATES; tried++, from = earlier[from]) {
      int length = 0;
      while (at + length < limit && agrees(target, at + length, from - at)) {
        length++;
      }
      if (length > longest) {
        longest = length;
        best = from - at;
      }
    }
    int gain = 0;
    for (int i = at; i < at + longest; i++) {
      gain += agrees(target, i, shift) ? 0 : 1;
    }
    return gain >= LEAST_GAIN ? best : shift;
  }

  /** How far to go from a place, so that agreeing bytes outnumber the others by most. */
  private int reach(byte[] target, int from, int most, int direction, int shift) {
    int best = 0;
    int bestScore = 0;
    int score = 0;
    for (int length = 1; length <= most; length++) {
      score += agrees(target, from + direction * (length - 1), shift) ? 1 : -1;
      if (score > bestScore) {
        bestScore = score;
        best = length;
      }
    }
    return best;
  }

  /** Takes the bytes up to {@code matchEnd} from the source, and inserts the rest. */
  private void write(byte[] target, int start, int matchEnd, int end, int shift) {
    if (matchEnd > start) {
      long move = (long) start + shift - position;
      if (move != 0) {
        Format.step(steps, Format.SEEK, move > 0 ? 2 * move : -2 * move - 1);
      }
      position = matchEnd + shift;
    }
    for (int at = start; at < matchEnd; ) {
      boolean same = agrees(target, at, shift);
      int next = at + 1;
      while (next < matchEnd && agrees(target, next, shift) == same) {
        next++;
      }
      Format.step(steps, same ? Format.COPY : Format.ADD, next - at);
      for (int i = at; !same && i < next; i++) {
        steps.write(target[i] - source[i + shift]);
      }
      at = next;
    }
    if (end > matchEnd) {
      Format.step(steps, Format.INSERT, end - matchEnd);
      steps.write(target, matchEnd, end - matchEnd);
    }
  }

  private boolean agrees(byte[] target, int at, int shift) {
    return at + shift >= 0 && at + shift < source.length && source[at + shift] == target[at];
  }

  private static int key(byte[] bytes, int at) {
    long value = 0;
    for (int i = 0; i < KEY_BYTES; i++) {
      value = value << 8 | (bytes[at + i] & 0xff);
    }
    return (int) ((value * 0x9e3779b97f4a7c15L) >>> (Long.SIZE - TABLE_BITS));
  }
}
