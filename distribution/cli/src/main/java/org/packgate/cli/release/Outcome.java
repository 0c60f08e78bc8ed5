package org.packgate.cli.release;

import java.util.Locale;

/**
 * How a release stands on one vehicle when the command is done with it.
 *
 * @param release its id, or empty if none was made
 * @param remark may be the vehicle's own text
 */
public record Outcome(String vehicle, Result result, String release, String remark) {
  public enum Result {
    COMMITTED,
    UP_TO_DATE,
    REFUSED,
    ROLLED_BACK,
    REPLACED,
    /** Nothing could be sent. */
    FAILED,
    /** At the broker, as the operator asked. */
    LEFT,
    /** At the broker, though the operator wanted to see the end. */
    UNFINISHED,
    WITHDRAWN,
    SKIPPED,
    NOT_SENT;

    public boolean isAsAsked() {
      return isSuccess() || this == LEFT || this == SKIPPED;
    }

    boolean isSuccess() {
      return this == COMMITTED || this == UP_TO_DATE;
    }

    boolean isFailure() {
      return this == REFUSED || this == ROLLED_BACK || this == REPLACED || this == FAILED;
    }

    public String words() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  public String words() {
    return result.words() + (remark.isEmpty() ? "" : ": " + remark);
  }
}
