package org.packgate.lib.modem;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/** The module's TCP/IP state machine, in multi-connection mode. */
final class IpStack {
  private static final int LAST_LINK = 5;
  private static final int SEND_LIMIT_BYTES = 1360;
  private static final int BUFFER_BYTES = 8192;
  private static final int LOST_BYTES = 3;
  private static final double ACTIVATION_SECONDS = 3.6;
  private static final double LATE_SECONDS = 8;

  private enum Phase {
    IP_INITIAL,
    IP_START,
    IP_CONFIG,
    IP_GPRSACT,
    IP_STATUS,
    IP_PROCESSING,
    PDP_DEACT
  }

  private final Board board;
  private final Radio radio;
  private final Airway up;
  private final Airway down;
  private final Map<Integer, Peer> peers = new HashMap<>();
  private final Map<Integer, Integer> forwards = new HashMap<>();
  private final ByteArrayOutputStream payload = new ByteArrayOutputStream();
  private Phase phase = Phase.IP_INITIAL;
  private List<String> login = List.of();
  private List<String> requiredLogin = List.of();
  private boolean multiple;
  private boolean quickSend;
  private boolean manualReceive;
  private int sendLink;
  private int sendBytes;
  private int toLose;

  IpStack(Board board, Radio radio) {
    this.board = board;
    this.radio = radio;
    up = new Airway(board.conditions.upBitsPerSecond(), board.conditions.roundTrip());
    down = new Airway(board.conditions.downBitsPerSecond(), board.conditions.roundTrip());
  }

  void requireLogin(List<String> required) {
    requiredLogin = required;
  }

  void forward(int dialled, int reached) {
    forwards.put(dialled, reached);
  }

  void eachPeer(Consumer<Peer> action) {
    peers.values().forEach(action);
  }

  boolean isConnected() {
    return peers.values().stream().anyMatch(Peer::isConnected);
  }

  boolean wantsPayload() {
    return sendBytes > 0;
  }

  void powerOff() {
    dropAll(Phase.IP_INITIAL);
    multiple = false;
    quickSend = false;
    manualReceive = false;
    sendBytes = 0;
  }

  void loseContext() {
    if (phase != Phase.IP_INITIAL && phase != Phase.IP_START) {
      dropAll(Phase.PDP_DEACT);
      board.say("+PDP: DEACT");
    }
  }

  /** Returns false for a command that is another part's. */
  boolean obey(Command command) {
    switch (command.name()) {
      case "+CGATT=" -> allow(command.number(0, 1) == 1 && radio.isRegistered());
      case "+CIPSHUT" -> shut();
      case "+CIPMUX?" -> board.say("+CIPMUX: " + (multiple ? 1 : 0), "OK");
      case "+CIPMUX=" -> {
        Command.require(phase == Phase.IP_INITIAL);
        multiple = flag(command);
      }
      case "+CIPQSEND=" -> quickSend = flag(command);
      case "+CIPRXGET=" -> receive(command);
      case "+CSTT=" -> {
        allow(phase == Phase.IP_INITIAL);
        login = command.arguments();
        phase = Phase.IP_START;
      }
      case "+CIICR" -> activate();
      case "+CIFSR" -> {
        Command.require(EnumSet.range(Phase.IP_GPRSACT, Phase.IP_PROCESSING).contains(phase));
        phase = phase == Phase.IP_GPRSACT ? Phase.IP_STATUS : phase;
        board.say("10.64.0.2");
      }
      case "+CIPSTART=" -> start(command);
      case "+CIPSEND?" -> {
        for (int link = 0; link <= LAST_LINK; link++) {
          board.say("+CIPSEND: " + link + "," + (peers.containsKey(link) ? SEND_LIMIT_BYTES : 0));
        }
        board.say("OK");
      }
      case "+CIPSEND=" -> prompt(command);
      case "+CIPACK=" -> board.say("+CIPACK: " + peer(command, 0).counts(), "OK");
      case "+CIPSTATUS" -> board.say("OK", "STATE: " + phase.name().replace('_', ' '));
      case "+CIPCLOSE=" -> {
        Peer peer = peer(command, 0);
        Command.require(!peer.hasEnded());
        peer.drop();
        board.say(command.text(0) + ", CLOSE OK");
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  void takePayload(byte next) {
    if (toLose > 0) {
      toLose--;
      return;
    }
    payload.write(next);
    if (payload.size() < sendBytes) {
      return;
    }
    int link = sendLink;
    byte[] bytes = payload.toByteArray();
    sendBytes = 0;
    Peer peer = peers.get(link);
    if (peer == null
        || !peer.isConnected()
        || peer.unacknowledged() + bytes.length > BUFFER_BYTES
        || board.strikes(Fault.FAILED_SEND)) {
      board.say(link + ", SEND FAIL");
    } else if (quickSend) {
      peer.send(bytes, () -> {});
      board.after(
          board.strikes(Fault.LATE_ACCEPT) ? LATE_SECONDS : 0,
          () -> board.say("DATA ACCEPT:" + link + "," + bytes.length));
    } else {
      peer.send(bytes, () -> board.say(link + ", SEND OK"));
    }
  }

  private void shut() {
    boolean stuck = board.strikes(Fault.STUCK_CONTEXT);
    dropAll(stuck ? Phase.PDP_DEACT : Phase.IP_INITIAL);
    board.say(stuck ? "+PDP: DEACT" : "SHUT OK");
  }

  private void activate() {
    Command.require(phase == Phase.IP_START);
    phase = Phase.IP_CONFIG;
    board.after(
        ACTIVATION_SECONDS,
        () -> {
          boolean granted =
              phase == Phase.IP_CONFIG
                  && radio.isRegistered()
                  && (requiredLogin.isEmpty() || requiredLogin.equals(login));
          if (granted) {
            phase = Phase.IP_GPRSACT;
            board.say("OK");
          } else {
            loseContext();
            board.say("ERROR");
          }
        });
  }

  private void start(Command command) {
    int link = command.number(0, LAST_LINK);
    int port = command.number(3, 65_535);
    allow(
        multiple
            && command.text(1).equals("TCP")
            && (phase == Phase.IP_STATUS || phase == Phase.IP_PROCESSING));
    Peer old = peers.get(link);
    if (old != null && !old.hasEnded()) {
      board.say(link + ", ALREADY CONNECT");
      return;
    }
    phase = Phase.IP_PROCESSING;
    Peer peer = new Peer(board, link, up, down);
    peers.put(link, peer);
    peer.dial(command.text(2), forwards.getOrDefault(port, port), !manualReceive);
  }

  private void prompt(Command command) {
    Command.require(peer(command, 0).isConnected() && command.number(1, SEND_LIMIT_BYTES) > 0);
    sendLink = command.number(0, LAST_LINK);
    sendBytes = command.number(1, SEND_LIMIT_BYTES);
    toLose = board.strikes(Fault.STALLED_SEND) ? LOST_BYTES : 0;
    payload.reset();
    board.emit("\r\n> ".getBytes(ISO_8859_1));
  }

  private void receive(Command command) {
    int mode = command.number(0, 4);
    if (mode <= 1) {
      allow(!isConnected());
      manualReceive = mode == 1;
      return;
    }
    Command.require(manualReceive && mode != 3);
    Peer peer = peer(command, 1);
    String head = "+CIPRXGET: " + mode + "," + command.text(1) + ",";
    if (mode == 4) {
      board.say(head + peer.waiting());
    } else {
      Command.require(peer.isConnected() || peer.waiting() > 0);
      byte[] bytes = peer.take(command.number(2, Peer.SEGMENT_BYTES));
      board.say(head + bytes.length + "," + peer.waiting());
      board.emit(bytes);
    }
    board.say("OK");
  }

  private Peer peer(Command command, int index) {
    Peer peer = peers.get(command.number(index, LAST_LINK));
    Command.require(peer != null);
    return Objects.requireNonNull(peer);
  }

  private boolean flag(Command command) {
    boolean on = command.number(0, 1) == 1;
    board.say("OK");
    return on;
  }

  private void allow(boolean allowed) {
    Command.require(allowed);
    board.say("OK");
  }

  private void dropAll(Phase next) {
    eachPeer(Peer::drop);
    peers.clear();
    phase = next;
  }
}
