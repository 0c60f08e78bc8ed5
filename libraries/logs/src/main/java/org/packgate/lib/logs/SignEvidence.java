package org.packgate.lib.logs;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Weighs what the rest of a log says about the sign of its current. */
final class SignEvidence {
  private static final Pattern DISCHARGE =
      Pattern.compile(
          "d|.*(disch|dchg|dch|dsg|entlad).*|dis|ela|(cc|cv|cccv|cp|cr)d|d(cc|cv|cp|cr|rate)");
  private static final Pattern CHARGE =
      Pattern.compile("c|.*(charg|chg|chrg|lade).*|cha|lad|(cc|cv|cccv|cp)c|c(cc|cv|cp|rate)");

  /** Smaller shares of the voltage are noise: for one row's jump, and for a drift. */
  private static final double LEAST_JUMP = 0.002;

  private static final double LEAST_DRIFT = 0.01;

  /** Weight for and against "positive charges". */
  private static final class Tally {
    double pro;
    double contra;

    void add(double agreement) {
      pro += agreement > 0 ? agreement : 0;
      contra -= agreement < 0 ? agreement : 0;
    }

    double shareAgainst() {
      return contra / (pro + contra);
    }
  }

  private final Column current;
  private final Column voltage;
  private final List<Column> states;
  private final List<Column> charged;
  private final List<Column> discharged;
  private final Tally byCounters = new Tally();
  private final Tally byJumps = new Tally();
  private final Tally byDrift = new Tally();
  private final Tally byState = new Tally();
  private @Nullable Column state;
  private boolean negative;
  private @Nullable Column unreadState;
  private double lastAmps = Double.NaN;
  private double lastVolts = Double.NaN;
  private double lastIn = Double.NaN;
  private double lastOut = Double.NaN;

  SignEvidence(
      Column current,
      Column voltage,
      List<Column> states,
      List<Column> charged,
      List<Column> discharged) {
    this.current = current;
    this.voltage = voltage;
    this.states = states;
    this.charged = charged;
    this.discharged = discharged;
  }

  /** 1 for a word for charge, -1 for discharge, and 0 for any other. */
  static int direction(String state) {
    String key = state.length() > 40 ? "" : Role.key(state);
    return DISCHARGE.matcher(key).matches() ? -1 : CHARGE.matcher(key).matches() ? 1 : 0;
  }

  void add(TableReader row) {
    double amps = current.read(row);
    double volts = voltage.read(row);
    if (Double.isNaN(amps + volts)) {
      return;
    }
    negative |= amps < 0;
    for (Column each : states) {
      int direction = direction(row.text(each.index()));
      if (direction == 0
          && amps > 0
          && row.text(each.index()).codePoints().anyMatch(Character::isLetter)) {
        unreadState = each;
      }
      if (direction != 0 && (state == null || state.equals(each))) {
        state = each;
        byState.add(direction * amps);
      }
    }
    double in = charged.isEmpty() ? 0 : Math.abs(charged.get(0).read(row));
    double out = discharged.isEmpty() ? 0 : discharged.get(0).read(row);
    if (amps * lastAmps > 0) {
      byCounters.add(amps * ((in > lastIn ? 1 : 0) - (out > lastOut && out > 0 ? 1 : 0)));
    }
    double step = amps - lastAmps;
    double rise = volts - lastVolts;
    if (Math.abs(step) <= 0.2 * Math.max(Math.abs(amps), Math.abs(lastAmps))) {
      byDrift.add(Math.signum(amps) * rise);
    } else if (Math.abs(rise) > LEAST_JUMP * Math.abs(volts)) {
      byJumps.add(step * rise);
    }
    lastAmps = amps;
    lastVolts = volts;
    lastIn = in;
    lastOut = out;
  }

  @Nullable Column stateOfUnsignedCurrent() {
    return negative ? null : state;
  }

  /** The surest witness that the file has decides. */
  Optional<String> doubt() {
    if (!Double.isNaN(byCounters.shareAgainst())) {
      return verdict(byCounters, "the file's charge counters show");
    }
    if (!Double.isNaN(byState.shareAgainst())) {
      return verdict(byState, "the file's state column shows");
    }
    if (!Double.isNaN(byJumps.shareAgainst())) {
      return verdict(byJumps, "the voltage shows");
    }
    if (!negative && unreadState != null && byDrift.contra > byDrift.pro) {
      return Optional.of(
          flipped(
              "the words of "
                  + unreadState.quoted()
                  + " are not known, and the falling voltage suggests"));
    }
    return byDrift.contra - byDrift.pro > LEAST_DRIFT * Math.abs(lastVolts)
        ? Optional.of(flipped("the voltage shows"))
        : Optional.empty();
  }

  private Optional<String> verdict(Tally tally, String witness) {
    if (tally.shareAgainst() > 0.8) {
      return Optional.of(flipped(witness));
    }
    return !negative && tally.shareAgainst() > 0.2
        ? Optional.of(
            current.quoted()
                + " is never negative, but "
                + witness
                + " both charge and discharge; name the column that tells them apart with --column state=NAME, or read it as it is with --current-sign charge-positive")
        : Optional.empty();
  }

  private String flipped(String witness) {
    return witness
        + " that "
        + current.quoted()
        + " is positive on discharge; flip it with --current-sign discharge-positive, or keep it with --current-sign charge-positive";
  }
}
