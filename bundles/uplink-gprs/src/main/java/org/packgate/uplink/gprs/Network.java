package org.packgate.uplink.gprs;

import java.io.IOException;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;

/** Registration, signal and time, and the data context that connections need. */
final class Network {
  private static final Pattern REGISTRATION = Pattern.compile("\\+CREG: \\d, ?(\\d).*");
  private static final Pattern SIGNAL = Pattern.compile("\\+CSQ: (\\d{1,2}),.*");
  private static final Pattern OPERATOR = Pattern.compile("\\+COPS: \\d(?:,\\d,\"([^\"]*)\")?.*");
  private static final Pattern CLOCK = Pattern.compile("\\+CCLK: \"?([^\"]*)\"?");
  private static final Pattern MULTIPLE = Pattern.compile("\\+CIPMUX: (\\d)");
  private static final Pattern SHUT = Pattern.compile("SHUT OK");
  private static final Pattern ADDRESS = Pattern.compile("\\d+(\\.\\d+){3}");
  private static final int SHUT_TRIES = 3;
  private final Dialogue dialogue;
  private final News news;
  private final Limits limits;
  private final Subscription subscription;
  private final Report report;
  private String registration = "unknown";
  private boolean active;

  Network(Dialogue dialogue, Subscription subscription, Report report) {
    this.dialogue = dialogue;
    this.subscription = subscription;
    this.report = report;
    news = dialogue.news;
    limits = dialogue.limits;
  }

  void forgetContext() {
    active = false;
  }

  void survey() throws IOException {
    news.networkChanged = false;
    registration =
        switch (dialogue.ask("AT+CREG?", REGISTRATION).group(1)) {
          case "0" -> "idle";
          case "1" -> "home";
          case "2" -> "searching";
          case "3" -> "denied";
          case "5" -> "roaming";
          default -> "unknown";
        };
    int rssi = Integer.parseInt(dialogue.ask("AT+CSQ", SIGNAL).group(1));
    report.network(registration, rssi > 31 ? null : 2 * rssi - 114, optional("AT+COPS?", OPERATOR));
    report.time(NetworkTime.unixSeconds(optional("AT+CCLK?", CLOCK)));
  }

  /** Throws if the context may no longer be used. */
  void check() throws IOException {
    if (news.suspect) {
      news.suspect = false;
      // The module cannot save this setting, so it tells a restart even if echo was saved off.
      if (dialogue.ask("AT+CIPMUX?", MULTIPLE).group(1).equals("0") && active) {
        throw news.restarted("the modem has restarted");
      }
    }
    if (active && news.contextLost) {
      throw new Trouble(Trouble.Reach.CONTEXT, "the network has dropped the data context");
    }
    refuseRoaming();
  }

  /** Returns early if it is no longer wanted. */
  void bringUp(BooleanSupplier wanted) throws IOException {
    if (!register(wanted) || (active && !news.contextLost)) {
      return;
    }
    active = false;
    report.state("attaching");
    shut();
    dialogue.order("AT+CGATT=1", limits.network());
    dialogue.order("AT+CIPMUX=1");
    dialogue.order("AT+CIPQSEND=1");
    dialogue.order("AT+CIPRXGET=1");
    dialogue.order(
        "AT+CSTT="
            + AtText.quoted(subscription.apn())
            + ","
            + AtText.quoted(subscription.user())
            + ","
            + AtText.quoted(subscription.password()));
    news.contextLost = false;
    news.suspect = false;
    try {
      dialogue.order("AT+CIICR", limits.network());
    } catch (Trouble.Refused e) {
      throw new Trouble(
          Trouble.Reach.CONTEXT,
          "the network refused a data context on \""
              + subscription.apn()
              + "\"; check apn, apn.user, apn.password and the SIM's credit");
    }
    dialogue.send("AT+CIFSR");
    dialogue.expect(ADDRESS, limits.reply());
    active = true;
  }

  private boolean register(BooleanSupplier wanted) throws IOException {
    long deadline = Limits.now() + limits.network();
    while (wanted.getAsBoolean()) {
      survey();
      refuseRoaming();
      if (registration.equals("home") || registration.equals("roaming")) {
        return true;
      }
      if (registration.equals("denied")) {
        throw new Trouble(
            Trouble.Reach.CONTEXT,
            "the network denies registration; check that the SIM is active and may use 2G");
      }
      if (Limits.now() >= deadline) {
        throw new Trouble(
            Trouble.Reach.CONTEXT,
            "the modem finds no network; check the antenna, and that there is 2G here");
      }
      report.state("registering");
      dialogue.listen(limits.reply(), () -> news.networkChanged || !wanted.getAsBoolean());
    }
    return false;
  }

  private void refuseRoaming() throws Trouble {
    if (registration.equals("roaming") && !subscription.roaming()) {
      throw new Trouble(Trouble.Reach.CONNECTION, "the modem is roaming, and roaming = false");
    }
  }

  /** A module may answer with nothing but the news that the context is lost; it is asked again. */
  private void shut() throws IOException {
    for (int tries = 1; ; tries++) {
      news.contextLost = false;
      dialogue.send("AT+CIPSHUT");
      try {
        dialogue.expectUnless(SHUT, limits.network(), () -> news.contextLost);
        return;
      } catch (Trouble.Unanswered e) {
        if (!news.contextLost) {
          throw e;
        }
        if (tries == SHUT_TRIES) {
          throw new Trouble(
              Trouble.Reach.CONTEXT, "the modem does not let go of its lost data context");
        }
      }
    }
  }

  private String optional(String command, Pattern form) throws IOException {
    try {
      return Objects.requireNonNullElse(dialogue.ask(command, form).group(1), "");
    } catch (Trouble.Refused e) {
      return "";
    }
  }
}
