package org.packgate.lib.modem;

import java.util.Locale;

/** What can go wrong with a SIM800L. Some strike at once, and some lie in wait for a command. */
public enum Fault {
  /** The network drops the context, and says so. */
  LOST_CONTEXT,
  /** The same, and the next {@code AT+CIPSHUT} is answered only by {@code +PDP: DEACT}. */
  STUCK_CONTEXT,
  /** Garbage, then a start from cold. */
  RESTART,
  /** A start from cold with no sign on the line but the echo. */
  SILENT_RESTART,
  /** A warning, a power-down, and a start when the supply is back. */
  BROWN_OUT,
  OVER_VOLTAGE,
  /** The network's time and name arrive inside the next replies. */
  LINES_IN_REPLY,
  /** The next send is taken, but its {@code DATA ACCEPT} comes seconds later. */
  LATE_ACCEPT,
  /** Three bytes of the next send are lost on the wire, so the module waits for more. */
  STALLED_SEND,
  FAILED_SEND,
  /** The open connection carries nothing more either way, as when a NAT forgets it. */
  SILENT_PEER,
  CLOSED_BY_PEER,
  /** The connection closes, and the next attempt gets {@code CONNECT FAIL}. */
  FAILED_CONNECT,
  /** No signal for some seconds. */
  LOST_COVERAGE;

  /** In plain words. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
