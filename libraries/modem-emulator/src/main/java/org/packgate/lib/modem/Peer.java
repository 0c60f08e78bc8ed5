package org.packgate.lib.modem;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.concurrent.Semaphore;
import java.util.regex.Pattern;

/** One TCP connection across the radio link, to a real socket on loopback and nowhere else. */
final class Peer {
  static final int SEGMENT_BYTES = 1460;
  private static final int WINDOW_SEGMENTS = 8;
  private static final int DIAL_MILLIS = 2000;
  private static final Pattern LOOPBACK = Pattern.compile("(?i)localhost|127\\.0\\.0\\.1");
  private final Board board;
  private final int link;
  private final Airway up;
  private final Airway down;
  private final Socket socket = new Socket();
  private final Semaphore window = new Semaphore(WINDOW_SEGMENTS * SEGMENT_BYTES);
  private final ArrayDeque<Byte> received = new ArrayDeque<>();
  private final ArrayDeque<Runnable> rising = new ArrayDeque<>();
  private final ArrayDeque<Runnable> falling = new ArrayDeque<>();
  private boolean connected;
  private boolean ended;
  private boolean silent;
  private long sent;
  private long acknowledged;

  Peer(Board board, int link, Airway up, Airway down) {
    this.board = board;
    this.link = link;
    this.up = up;
    this.down = down;
  }

  void dial(String host, int port, boolean pushed) {
    boolean reachable = LOOPBACK.matcher(host).matches() && !board.strikes(Fault.FAILED_CONNECT);
    rise(
        0,
        () -> Board.daemon(() -> listen(reachable, port, pushed), "modem-emulator-peer").start());
  }

  boolean isConnected() {
    return connected && !ended;
  }

  boolean hasEnded() {
    return ended;
  }

  int waiting() {
    return received.size();
  }

  long unacknowledged() {
    return sent - acknowledged;
  }

  String counts() {
    return sent + "," + acknowledged + "," + unacknowledged();
  }

  void send(byte[] bytes, Runnable onAcknowledged) {
    sent += bytes.length;
    rise(
        bytes.length,
        () -> {
          try {
            socket.getOutputStream().write(bytes);
            fall(
                0,
                () -> {
                  acknowledged += bytes.length;
                  onAcknowledged.run();
                });
          } catch (IOException e) {
            fall(0, this::closedByPeer);
          }
        });
  }

  byte[] take(int most) {
    byte[] bytes = new byte[Math.min(most, received.size())];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = received.remove();
    }
    window.release(bytes.length);
    return bytes;
  }

  void fallSilent() {
    silent = true;
  }

  void closedByPeer() {
    if (isConnected()) {
      board.say(link + ", CLOSED");
    }
    drop();
  }

  /** What is still in the air is lost. */
  void drop() {
    ended = true;
    window.release(SEGMENT_BYTES);
    try {
      socket.close();
    } catch (IOException ignored) {
      // It is of no more use either way.
    }
  }

  private void rise(int bytes, Runnable arrival) {
    cross(up, rising, bytes, arrival);
  }

  private void fall(int bytes, Runnable arrival) {
    synchronized (board) {
      cross(down, falling, bytes, arrival);
    }
  }

  /** The queue keeps packets in order, whatever the timer does with two that are due together. */
  private void cross(Airway way, ArrayDeque<Runnable> queue, int bytes, Runnable arrival) {
    queue.add(arrival);
    board.at(
        way.arrival(bytes),
        () -> {
          Runnable next = queue.remove();
          if (!ended && !(silent && connected)) {
            next.run();
          }
        });
  }

  private void listen(boolean reachable, int port, boolean pushed) {
    try {
      if (!reachable) {
        throw new IOException("out of reach");
      }
      socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), DIAL_MILLIS);
      socket.setTcpNoDelay(true);
    } catch (IOException | IllegalArgumentException e) {
      fall(
          0,
          () -> {
            board.say(link + ", CONNECT FAIL");
            drop();
          });
      return;
    }
    fall(
        0,
        () -> {
          connected = true;
          board.say(link + ", CONNECT OK");
        });
    try {
      byte[] buffer = new byte[SEGMENT_BYTES];
      for (int count; (count = socket.getInputStream().read(buffer)) > 0; ) {
        window.acquireUninterruptibly(count);
        byte[] segment = Arrays.copyOf(buffer, count);
        fall(count, () -> deliver(segment, pushed));
      }
    } catch (IOException ignored) {
      // A reset closes the connection as an orderly end does.
    }
    fall(0, this::closedByPeer);
  }

  private void deliver(byte[] segment, boolean pushed) {
    boolean first = received.isEmpty();
    for (byte each : segment) {
      received.add(each);
    }
    if (pushed) {
      board.say("+RECEIVE," + link + "," + segment.length + ":");
      board.emit(take(segment.length));
    } else if (first) {
      board.say("+CIPRXGET: 1," + link);
    }
  }
}
