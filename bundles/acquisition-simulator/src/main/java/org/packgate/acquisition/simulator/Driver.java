package org.packgate.acquisition.simulator;

import java.util.List;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/** The current of a drive: pull away, cruise, brake with regeneration, wait, and again. */
final class Driver {
  /** Loads are in units of the drive's mean current; positive discharges. */
  private record Move(double leastLoad, double mostLoad, double leastSeconds, double mostSeconds) {}

  private static final List<Move> MOVES =
      List.of(
          new Move(2, 4.5, 6, 14),
          new Move(0.5, 1.9, 20, 90),
          new Move(-2.2, -0.6, 5, 10),
          new Move(0.1, 0.15, 2, 25));
  private static final double PEDAL_SECONDS = 1.5;
  private static final double ROAD_NOISE = 0.15;

  private int nextMove;
  private double secondsLeft;
  private double wantedLoad;
  private double load;

  void start() {
    nextMove = 0;
    secondsLeft = 0;
    load = 0;
  }

  /** The mean load over the coming step, which may span several moves. */
  double load(double seconds, Dice dice) {
    double sum = 0;
    for (double left = seconds; left > 0; ) {
      if (secondsLeft <= 0) {
        Move move = MOVES.get(nextMove);
        nextMove = (nextMove + 1) % MOVES.size();
        wantedLoad = dice.between(move.leastLoad(), move.mostLoad());
        secondsLeft = dice.between(move.leastSeconds(), move.mostSeconds());
      }
      double part = Math.min(left, secondsLeft);
      load +=
          (wantedLoad * (1 + ROAD_NOISE * dice.normal()) - load) * part / (part + PEDAL_SECONDS);
      sum += load * part;
      secondsLeft -= part;
      left -= part;
    }
    return sum / seconds;
  }

  void save(StateWriter state) {
    state.putInt(nextMove).putDouble(secondsLeft).putDouble(wantedLoad).putDouble(load);
  }

  void restore(StateReader state) {
    nextMove = state.getInt();
    secondsLeft = state.getDouble();
    wantedLoad = state.getDouble();
    load = state.getDouble();
  }
}
