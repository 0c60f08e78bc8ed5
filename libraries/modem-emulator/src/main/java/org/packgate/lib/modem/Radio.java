package org.packgate.lib.modem;

import java.time.Clock;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;

/** The module's view of the network: registration, signal, name and time. */
final class Radio {
  private static final double SEARCH_SECONDS = 2;
  private static final DateTimeFormatter CLOCK =
      DateTimeFormatter.ofPattern("yy/MM/dd,HH:mm:ss", Locale.ROOT);
  private static final Instant UNSET = Instant.parse("2004-01-01T00:00:00Z");
  private final Board board;
  private final SimCard sim;
  private Registration offered = Registration.HOME;
  private int registration;
  private int rssi = 17;
  private boolean announces;
  private boolean wantsTime;
  private boolean savedWantsTime;
  private boolean clockSet;
  private Optional<Clock> networkClock = Optional.of(Clock.system(ZoneOffset.ofHours(1)));

  Radio(Board board, SimCard sim) {
    this.board = board;
    this.sim = sim;
  }

  boolean isRegistered() {
    return registration == 1 || registration == 5;
  }

  void offer(Registration next) {
    offered = next;
    if (registration != 0) {
      become(next.code());
    }
  }

  void signal(int next) {
    rssi = next;
  }

  void networkClock(Optional<Clock> clock) {
    networkClock = clock;
  }

  void save() {
    savedWantsTime = wantsTime;
  }

  void powerOff() {
    registration = 0;
    announces = false;
    clockSet = false;
    wantsTime = savedWantsTime;
  }

  void search(double extraSeconds) {
    if (sim.isOpen()) {
      become(2);
      board.after(SEARCH_SECONDS + extraSeconds, () -> become(offered.code()));
    }
  }

  void tellTime() {
    networkClock.ifPresent(
        clock ->
            board.say(
                "*PSUTTZ: "
                    + DateTimeFormatter.ofPattern("y,M,d,H,m,s", Locale.ROOT)
                        .format(clock.instant().atOffset(ZoneOffset.UTC))
                    + ",\""
                    + zone(clock)
                    + "\",0",
                "DST: 0",
                "+CTZV: " + zone(clock) + ",0"));
    board.say(
        "*PSNWID: \"001\",\"01\", \"Emulated\", 0, \"Emulated\", 0",
        "+CIEV: 10,\"00101\",\"Emulated\",\"Emulated\", 0, 0");
  }

  /** Returns false for a command that is another part's. */
  boolean obey(Command command) {
    switch (command.name()) {
      case "+CSQ" -> board.say("+CSQ: " + (registration == 2 ? 99 : rssi) + ",0");
      case "+CREG?" -> board.say("+CREG: " + (announces ? 1 : 0) + "," + registration);
      case "+CGREG?" -> board.say("+CGREG: 0," + registration);
      case "+CREG=" -> announces = command.number(0, 1) == 1;
      case "+COPS?" -> board.say(isRegistered() ? "+COPS: 0,0,\"Emulated\"" : "+COPS: 0");
      case "+CLTS?" -> board.say("+CLTS: " + (wantsTime ? 1 : 0));
      case "+CLTS=" -> wantsTime = command.number(0, 1) == 1;
      case "+CCLK?" -> {
        Clock clock =
            networkClock.filter(each -> clockSet).orElse(Clock.fixed(UNSET, ZoneOffset.UTC));
        board.say("+CCLK: \"" + CLOCK.format(LocalDateTime.now(clock)) + zone(clock) + "\"");
      }
      default -> {
        return false;
      }
    }
    board.say("OK");
    return true;
  }

  /** The network tells the time only as the module registers. */
  private void become(int next) {
    registration = next;
    if (announces) {
      board.say("+CREG: " + next);
    }
    if (isRegistered() && wantsTime) {
      clockSet = true;
      tellTime();
    }
  }

  private static String zone(Clock clock) {
    return String.format(
        Locale.ROOT, "%+03d", OffsetDateTime.now(clock).getOffset().getTotalSeconds() / 900);
  }
}
