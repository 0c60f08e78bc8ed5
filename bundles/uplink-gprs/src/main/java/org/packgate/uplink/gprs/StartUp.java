package org.packgate.uplink.gprs;

import java.io.IOException;
import java.util.Set;
import java.util.regex.Pattern;

/** Takes a module in any state to one with known settings and an open SIM. */
final class StartUp {
  private static final Pattern SIM = Pattern.compile("\\+CPIN: (.+)");
  private static final Pattern ICCID = Pattern.compile("(?:\\+CCID: ?)?\"?(\\p{XDigit}{10,22})\"?");
  private static final Pattern ATTEMPTS = Pattern.compile("\\+SPIC: ?(\\d{1,2}).*");
  private static final Pattern TIME_MODE = Pattern.compile("\\+CLTS: (\\d)");
  private static final int TRIES_BEFORE_FLOOD = 2;
  private final Dialogue dialogue;
  private final Limits limits;
  private final String pin;
  private final PinLedger ledger;

  StartUp(Dialogue dialogue, String pin, PinLedger ledger) {
    this.dialogue = dialogue;
    this.pin = pin;
    this.ledger = ledger;
    limits = dialogue.limits;
  }

  void configure() throws IOException {
    dialogue.news.configured = false;
    dialogue.maySleep(true);
    greet();
    askForNetworkTime();
    dialogue.order("ATE0");
    dialogue.order("AT+CMEE=2");
    dialogue.suggest("AT+CREG=1");
    dialogue.news.echoOff = true;
    dialogue.news.configured = true;
  }

  void openSim() throws IOException {
    String demand = demand(Set.of());
    if (demand.equals("SIM PIN")) {
      enterPin();
      demand = demand(Set.of("SIM PIN"));
    }
    if (demand.equals("SIM PUK")) {
      throw PinLedger.locked("the SIM is blocked and needs its PUK; unblock it in a phone");
    }
    if (!demand.equals("READY")) {
      throw PinLedger.locked("the SIM cannot be used: " + demand);
    }
  }

  /** Also teaches the module the port's speed. */
  private void greet() throws IOException {
    long deadline = Limits.now() + limits.startUp();
    for (int tries = 1; Limits.now() < deadline; tries++) {
      try {
        dialogue.order("AT", limits.retry());
        // Answers to earlier commands must not be taken for those of the next.
        dialogue.listen(limits.wake(), () -> false);
        return;
      } catch (Trouble.Refused e) {
        dialogue.listen(limits.retry(), () -> false);
      } catch (Trouble.Unanswered e) {
        if (tries == TRIES_BEFORE_FLOOD) {
          dialogue.flood();
        }
      }
    }
    throw new Trouble(
        Trouble.Reach.MODULE, "the modem does not answer; check its supply, the wiring and baud");
  }

  /**
   * The time comes as the module registers, so the wish is saved in it, once, for its next start.
   */
  private void askForNetworkTime() throws IOException {
    try {
      if (dialogue.ask("AT+CLTS?", TIME_MODE).group(1).equals("0")) {
        dialogue.order("AT+CLTS=1");
        dialogue.order("AT&W");
      }
    } catch (Trouble.Refused ignored) {
      // The time stays unknown.
    }
  }

  /** What the SIM asks for. It gives errors for the first seconds after a start. */
  private String demand(Set<String> passing) throws IOException {
    long deadline = Limits.now() + limits.startUp();
    while (true) {
      String demand;
      try {
        demand = dialogue.ask("AT+CPIN?", SIM).group(1);
        if (!passing.contains(demand)) {
          return demand;
        }
      } catch (Trouble.Refused e) {
        demand = "it is missing or unreadable (" + e.reason + ")";
      }
      if (Limits.now() >= deadline) {
        return demand;
      }
      dialogue.listen(limits.retry(), () -> false);
    }
  }

  private void enterPin() throws IOException {
    if (!AtText.isPin(pin)) {
      throw PinLedger.locked("the SIM asks for a PIN; set pin in " + GprsBearer.PID + ".cfg");
    }
    try {
      ledger.begin(
          dialogue.ask("AT+CCID", ICCID).group(1),
          pin,
          Integer.parseInt(dialogue.ask("AT+SPIC", ATTEMPTS).group(1)));
    } catch (Trouble.Refused e) {
      throw PinLedger.locked("the PIN is not tried, because " + e.getMessage());
    }
    try {
      dialogue.order("AT+CPIN=" + AtText.quoted(pin), limits.startUp());
    } catch (Trouble.Refused e) {
      if (!e.reason.equalsIgnoreCase("incorrect password") && !e.reason.equals("16")) {
        throw PinLedger.locked("the modem could not give the PIN to the SIM");
      }
      ledger.end(false);
      throw PinLedger.wrongPin();
    }
    ledger.end(true);
  }
}
