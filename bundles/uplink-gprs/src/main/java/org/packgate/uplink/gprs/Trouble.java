package org.packgate.uplink.gprs;

import java.io.IOException;

/**
 * A failure that leaves the serial port usable. Its message is for the user, and holds no secret.
 */
class Trouble extends IOException {
  private static final long serialVersionUID = 1;

  /** How much must be set up anew. */
  enum Reach {
    CONNECTION,
    CONTEXT,
    MODULE
  }

  final Reach reach;

  Trouble(Reach reach, String message) {
    super(message);
    this.reach = reach;
  }

  /** The module has answered a command with an error. */
  static final class Refused extends Trouble {
    private static final long serialVersionUID = 1;
    final String reason;

    Refused(String command, String reason) {
      super(Reach.CONTEXT, "the modem refused " + command + " (" + reason + ")");
      this.reason = reason;
    }
  }

  /** The module has not answered a command. */
  static final class Unanswered extends Trouble {
    private static final long serialVersionUID = 1;

    Unanswered(String command) {
      super(Reach.MODULE, "the modem did not answer " + command);
    }
  }
}
