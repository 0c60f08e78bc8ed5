package org.packgate.lib.modem;

import java.time.Clock;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;

/**
 * An emulated SIM800L as its serial port shows it, after the SIM800 Series AT Command Manual V1.09
 * and failures that users have reported. It is powered and started when made, and dials only
 * loopback. Any thread may call it.
 */
public final class Sim800 implements AutoCloseable {
  private static final int LINE_LIMIT = 556;
  private static final double BOOT_SECONDS = 3;
  private static final double SIM_SECONDS = 2;
  private static final double OUTAGE_SECONDS = 5;
  private static final double SLEEP_SECONDS = 5;
  private static final double WAKE_SECONDS = 0.1;
  private static final int INTERRUPTED_REPLIES = 6;
  private static final byte[] GARBAGE = HexFormat.of().parseHex("00fe80f84f1cffe0");

  private final Board board;
  private final SimCard sim;
  private final Radio radio;
  private final IpStack ip;
  private final StringBuilder line = new StringBuilder();
  private boolean running = true;
  private boolean simReadable = true;
  private boolean echo = true;
  private boolean fixedBaud;
  private boolean baudKnown;
  private boolean verboseErrors;
  private boolean maySleep;
  private int interruptions;
  private int starts;
  private long heardNanos = System.nanoTime();
  private long awakeNanos = heardNanos;

  public Sim800(Conditions conditions, SimCard sim) {
    this.sim = sim;
    board = new Board(conditions);
    radio = new Radio(board, sim);
    ip = new IpStack(board, radio);
    locked(
        () -> {
          sim.powerOff();
          radio.search(0);
        });
  }

  /** Where the module's output goes from now on. */
  public void wire(Consumer<byte[]> host) {
    board.wire(host);
  }

  /** Bytes from the host. */
  public void write(byte[] bytes) {
    synchronized (board) {
      long now = System.nanoTime();
      if (isAsleep()) {
        awakeNanos = now + board.pacedNanos(WAKE_SECONDS);
      }
      heardNanos = now;
      for (byte next : bytes) {
        if (running && now >= awakeNanos) {
          hear(next);
        }
      }
    }
  }

  public void inject(Fault fault) {
    synchronized (board) {
      switch (fault) {
        case LOST_CONTEXT -> ip.loseContext();
        case STUCK_CONTEXT -> {
          board.arm(fault);
          ip.loseContext();
        }
        case RESTART -> {
          board.emit(GARBAGE);
          restart(0);
        }
        case SILENT_RESTART -> restart(0);
        case BROWN_OUT -> powerDown("UNDER-VOLTAGE");
        case OVER_VOLTAGE -> powerDown("OVER-VOLTAGE");
        case LINES_IN_REPLY -> interruptions = INTERRUPTED_REPLIES;
        case LATE_ACCEPT, STALLED_SEND, FAILED_SEND -> board.arm(fault);
        case SILENT_PEER -> ip.eachPeer(Peer::fallSilent);
        case CLOSED_BY_PEER -> ip.eachPeer(Peer::closedByPeer);
        case FAILED_CONNECT -> {
          board.arm(fault);
          ip.eachPeer(Peer::closedByPeer);
        }
        case LOST_COVERAGE -> {
          radio.search(OUTAGE_SECONDS);
          ip.loseContext();
        }
      }
    }
  }

  /** Injects a fault at random now and then, and lets the signal wander. */
  public void misbehave(long seed, Duration meanGap, Consumer<Fault> told) {
    scheduleFault(new Random(seed), meanGap, told);
  }

  /** Whether an injected fault still waits for the command that it spoils. */
  public boolean hasFaultInWait() {
    synchronized (board) {
      return board.isArmed() || interruptions > 0;
    }
  }

  public boolean isAsleep() {
    synchronized (board) {
      return maySleep && System.nanoTime() - heardNanos > board.pacedNanos(SLEEP_SECONDS);
    }
  }

  public boolean isConnected() {
    synchronized (board) {
      return ip.isConnected();
    }
  }

  /** How often it has started anew. */
  public int restarts() {
    synchronized (board) {
      return starts;
    }
  }

  public void offer(Registration registration) {
    locked(() -> radio.offer(registration));
  }

  /** As {@code AT+CSQ} counts: 0 to 31, or 99. */
  public void signal(int rssi) {
    locked(() -> radio.signal(rssi));
  }

  /** The time and zone that the network tells, if it tells any. */
  public void networkClock(Optional<Clock> clock) {
    locked(() -> radio.networkClock(clock));
  }

  /** Makes the network refuse a context to any other login. */
  public void requireLogin(String apn, String user, String password) {
    locked(() -> ip.requireLogin(List.of(apn, user, password)));
  }

  /** Leads calls for one loopback port to another, so that the modem has a way of its own. */
  public void forward(int dialled, int reached) {
    locked(() -> ip.forward(dialled, reached));
  }

  @Override
  public void close() {
    locked(
        () -> {
          running = false;
          ip.powerOff();
        });
    board.close();
  }

  private void locked(Runnable action) {
    synchronized (board) {
      action.run();
    }
  }

  private void scheduleFault(Random dice, Duration meanGap, Consumer<Fault> told) {
    board.at(
        System.nanoTime() + (long) (meanGap.toNanos() * (0.5 + dice.nextDouble())),
        () -> {
          Fault fault = List.of(Fault.values()).get(dice.nextInt(Fault.values().length));
          radio.signal(8 + dice.nextInt(16));
          inject(fault);
          told.accept(fault);
          scheduleFault(dice, meanGap, told);
        });
  }

  private void hear(byte next) {
    if (ip.wantsPayload()) {
      ip.takePayload(next);
      return;
    }
    if (echo) {
      board.emit(new byte[] {next});
    }
    if (next != '\r') {
      if (line.length() < LINE_LIMIT) {
        line.append((char) (next & 0xFF));
      }
      return;
    }
    String text = line.toString();
    line.setLength(0);
    int start = Math.max(text.indexOf("AT"), text.startsWith("at") ? 0 : -1);
    if (start >= 0) {
      baudKnown = true;
      if (interruptions > 0) {
        interruptions--;
        radio.tellTime();
      }
      try {
        obey(Command.parse(text.substring(start + 2)));
      } catch (Command.Refusal refusal) {
        board.say(verboseErrors ? "+CME ERROR: " + refusal.getMessage() : "ERROR");
      }
    }
  }

  private void obey(Command command) {
    if (radio.obey(command) || ip.obey(command)) {
      return;
    }
    switch (command.name()) {
      case "" -> {}
      case "E0", "E1" -> echo = command.name().equals("E1");
      case "&W" -> radio.save();
      case "+CMEE=" -> verboseErrors = command.number(0, 2) > 0;
      case "+IPR=" -> fixedBaud = command.number(0, 460_800) > 0;
      case "+CSCLK=" -> maySleep = command.number(0, 2) == 2;
      case "+CFUN=" -> {
        Command.require(command.arguments().equals(List.of("1", "1")));
        board.after(0, () -> inject(Fault.RESTART));
      }
      case "+CPIN?", "+CPIN=", "+CCID", "+SPIC" -> {
        askSim(command);
        return;
      }
      default -> {
        board.say("ERROR");
        return;
      }
    }
    board.say("OK");
  }

  private void askSim(Command command) {
    if (!simReadable) {
      board.say("ERROR");
      return;
    }
    switch (command.name()) {
      case "+CPIN?" -> board.say("+CPIN: " + sim.demand(), "OK");
      case "+CCID" -> board.say(sim.iccid(), "OK");
      case "+SPIC" -> board.say("+SPIC: " + sim.attemptsLeft() + ",3,10,10", "OK");
      default -> {
        Command.require(!sim.isOpen());
        if (!sim.enter(command.text(0))) {
          throw new Command.Refusal("incorrect password");
        }
        board.say("OK");
        simOpened();
      }
    }
  }

  private void simOpened() {
    announce("+CPIN: " + sim.demand());
    radio.search(0);
    if (sim.isOpen()) {
      board.after(SIM_SECONDS, () -> announce("Call Ready", "SMS Ready"));
    }
  }

  /** Under auto-baud the module cannot speak before it is spoken to. */
  private void announce(String... lines) {
    if (fixedBaud || baudKnown) {
      board.say(lines);
    }
  }

  private void powerDown(String cause) {
    board.say(cause + " WARNNING", cause + " POWER DOWN");
    restart(OUTAGE_SECONDS);
  }

  private void restart(double offSeconds) {
    board.forgetTimers();
    running = false;
    simReadable = false;
    echo = true;
    baudKnown = false;
    verboseErrors = false;
    maySleep = false;
    starts++;
    line.setLength(0);
    sim.powerOff();
    radio.powerOff();
    ip.powerOff();
    board.after(
        offSeconds + BOOT_SECONDS,
        () -> {
          running = true;
          announce("RDY", "+CFUN: 1");
          board.after(
              SIM_SECONDS,
              () -> {
                simReadable = true;
                simOpened();
              });
        });
  }
}
