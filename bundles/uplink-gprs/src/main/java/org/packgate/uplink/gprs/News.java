package org.packgate.uplink.gprs;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the module has said unasked, kept until the driver can act on it. */
final class News {
  private static final Pattern ACCEPTED = Pattern.compile("DATA ACCEPT: ?0, ?(\\d{1,5})");
  private static final Pattern LINK =
      Pattern.compile("(?:0, ?)?(CLOSED|SEND FAIL|CONNECT OK|CONNECT FAIL|ALREADY CONNECT)");
  private static final Pattern REGISTRATION = Pattern.compile("\\+CREG: \\d");
  private final Report report;

  /** While this holds, an echo or a greeting proves a restart. */
  boolean echoOff;

  /** False while the module is being set up, when a restart undoes nothing. */
  boolean configured;

  /** There was a sign of a restart that may also be noise, or the tail of the last start. */
  boolean suspect;

  boolean contextLost;
  boolean networkChanged;
  boolean dataWaiting;
  boolean closed;
  boolean sendFailed;

  /** The answer to the last attempt to connect; empty until it comes. */
  String outcome = "";

  /** The size in the last {@code DATA ACCEPT}. */
  int accepted;

  /** The size of a send whose {@code DATA ACCEPT} is no longer awaited, but may yet come. */
  int overdue;

  News(Report report) {
    this.report = report;
  }

  void newConnection() {
    dataWaiting = false;
    closed = false;
    sendFailed = false;
    outcome = "";
    overdue = 0;
  }

  /** Returns false for a line that may belong to a reply. */
  boolean take(String line) throws Trouble {
    Matcher accept = ACCEPTED.matcher(line);
    Matcher link = LINK.matcher(line);
    if (line.startsWith("AT") || line.equals("RDY") || line.equals("+CFUN: 1")) {
      if (configured) {
        throw restarted("the modem has restarted");
      }
      countRestart();
    } else if (line.equals(LineReader.GARBAGE)
        || line.equals("Call Ready")
        || line.equals("SMS Ready")) {
      suspect = true;
    } else if (line.startsWith("UNDER-VOLTAGE") || line.startsWith("OVER-VOLTAGE")) {
      String side = line.startsWith("UNDER") ? "low" : "high";
      report.supply(side);
      if (line.endsWith("POWER DOWN")) {
        throw restarted("the modem has switched off, because its supply is too " + side);
      }
    } else if (line.equals("+CPIN: NOT READY") && configured) {
      throw new Trouble(Trouble.Reach.MODULE, "the modem has lost contact with its SIM");
    } else if (line.equals("+PDP: DEACT")) {
      contextLost = true;
    } else if (line.startsWith("+CIPRXGET: 1")) {
      dataWaiting = true;
    } else if (line.startsWith("*PSUTTZ") || REGISTRATION.matcher(line).matches()) {
      networkChanged = true;
    } else if (accept.matches()) {
      int size = Integer.parseInt(accept.group(1));
      if (size == overdue) {
        overdue = 0;
      } else {
        accepted = size;
      }
    } else if (link.matches()) {
      switch (link.group(1)) {
        case "CLOSED" -> closed = true;
        case "SEND FAIL" -> sendFailed = true;
        default -> outcome = link.group(1);
      }
    } else {
      return false;
    }
    return true;
  }

  Trouble restarted(String message) {
    countRestart();
    configured = false;
    return new Trouble(Trouble.Reach.MODULE, message);
  }

  private void countRestart() {
    if (echoOff) {
      report.restarted();
    }
    echoOff = false;
  }
}
