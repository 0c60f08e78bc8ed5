package org.packgate.uplink.gprs;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One TCP connection, on the module's link 0, with quick send and manual receive. */
final class Transfer {
  /** About two round trips of data. More would only keep an alarm waiting behind the backlog. */
  private static final int WINDOW_BYTES = 4096;

  private static final int SAFE_SEND_BYTES = 512;
  private static final Pattern SEND_LIMIT = Pattern.compile("\\+CIPSEND: 0, ?(\\d{1,5})");
  private static final Pattern PROMPT = Pattern.compile(LineReader.PROMPT);
  private static final Pattern COUNTS =
      Pattern.compile("\\+CIPACK: (\\d{1,18}), ?\\d+, ?(\\d{1,9})");

  /** Bytes delivered and bytes left, whatever the manual says. */
  private static final Pattern DATA = Pattern.compile("\\+CIPRXGET: 2,0,(\\d{1,4}),(\\d{1,9})");

  private static final Pattern CLOSE = Pattern.compile("0, ?CLOSE OK");
  private final Dialogue dialogue;
  private final News news;
  private final Limits limits;
  private final Network network;
  private final Pipe pipe;
  private int sendLimit = SAFE_SEND_BYTES;
  private long sent;
  private long acknowledged;
  private long progressAt;
  private long countedAt;

  Transfer(Dialogue dialogue, Network network, Pipe pipe) {
    this.dialogue = dialogue;
    this.network = network;
    this.pipe = pipe;
    news = dialogue.news;
    limits = dialogue.limits;
  }

  void connect(InetSocketAddress peer) throws IOException {
    news.newConnection();
    dialogue.order(
        "AT+CIPSTART=0,\"TCP\"," + AtText.quoted(peer.getHostString()) + "," + peer.getPort());
    long deadline = Limits.now() + limits.network();
    while (news.outcome.isEmpty() && !news.closed && pipe.isOpen() && Limits.now() < deadline) {
      dialogue.listen(
          deadline - Limits.now(),
          () ->
              !news.outcome.isEmpty()
                  || news.closed
                  || news.suspect
                  || news.contextLost
                  || !pipe.isOpen());
      network.check();
    }
    if (!news.outcome.equals("CONNECT OK")) {
      throw new Trouble(
          Trouble.Reach.CONTEXT,
          "the modem cannot reach "
              + peer.getHostString()
              + ":"
              + peer.getPort()
              + "; check the name and port, and that the broker is up");
    }
    try {
      int offered = Integer.parseInt(dialogue.ask("AT+CIPSEND?", SEND_LIMIT).group(1));
      sendLimit = offered == 0 ? sendLimit : Math.min(offered, Dialogue.CHUNK_BYTES);
    } catch (Trouble.Refused ignored) {
      // The safe size stays.
    }
  }

  boolean hasWork() {
    return canReceive() || canSend() || isCountDue() || isOver();
  }

  /** Whether the peer has closed, and all that it sent is handed on. */
  boolean isOver() {
    return news.closed && !news.dataWaiting;
  }

  void step() throws IOException {
    try {
      if (canReceive()) {
        receive();
      }
      if (isCountDue()) {
        count();
      }
      if (canSend()) {
        send(pipe.takeOutgoing(sendLimit));
      }
    } catch (Trouble.Refused e) {
      network.check();
      if (!news.closed) {
        throw e;
      }
    }
  }

  /** Lets the last bytes leave, as a system's socket does, and frees the link. */
  void close() throws IOException {
    long deadline = Limits.now() + limits.linger();
    try {
      while (!news.closed
          && (pipe.hasOutgoing() || sent > acknowledged)
          && Limits.now() < deadline) {
        if (canSend()) {
          send(pipe.takeOutgoing(sendLimit));
        } else {
          dialogue.listen(limits.wake(), () -> false);
          count();
        }
      }
      if (!news.closed) {
        if (sent > acknowledged) {
          // The context may be dead without the module knowing.
          network.forgetContext();
        }
        dialogue.send("AT+CIPCLOSE=0,1");
        dialogue.expect(CLOSE, limits.reply());
      }
    } catch (Trouble.Refused e) {
      network.forgetContext();
    }
  }

  private boolean canReceive() {
    return news.dataWaiting && pipe.room() >= Dialogue.CHUNK_BYTES;
  }

  private boolean canSend() {
    return !news.closed && pipe.hasOutgoing() && !isWindowFull();
  }

  private boolean isWindowFull() {
    return sent - acknowledged + sendLimit > WINDOW_BYTES;
  }

  /** The module does not announce acknowledgements, so it is asked while any are owed. */
  private boolean isCountDue() {
    long pause = isWindowFull() && pipe.hasOutgoing() ? limits.wake() : limits.silentPeer() / 4;
    return !news.closed && sent > acknowledged && Limits.now() - countedAt >= pause;
  }

  private void receive() throws IOException {
    news.dataWaiting = false;
    dialogue.send("AT+CIPRXGET=2,0," + Dialogue.CHUNK_BYTES);
    Matcher head = dialogue.expect(DATA, limits.reply());
    int size = Math.min(Integer.parseInt(head.group(1)), Dialogue.CHUNK_BYTES);
    byte[] bytes = size == 0 ? new byte[0] : dialogue.bytes(size);
    dialogue.expectOk();
    news.dataWaiting |= size > 0 && Integer.parseInt(head.group(2)) > 0;
    pipe.deliver(bytes);
  }

  private void send(byte[] bytes) throws IOException {
    dialogue.send("AT+CIPSEND=0," + bytes.length);
    dialogue.expect(PROMPT, limits.reply());
    news.accepted = 0;
    dialogue.write(bytes);
    if (sent == acknowledged) {
      progressAt = Limits.now();
      countedAt = progressAt;
    }
    sent += bytes.length;
    if (!dialogue.listen(limits.reply(), () -> news.accepted == bytes.length || news.sendFailed)) {
      settle(bytes.length);
    }
    if (news.sendFailed && !news.closed) {
      network.check();
      throw new Trouble(Trouble.Reach.CONTEXT, "the modem could not send");
    }
  }

  /** A module that is only late answers a command; one that lacks bytes takes it for data. */
  private void settle(int size) throws IOException {
    news.overdue = size;
    try {
      if (count() == sent) {
        return;
      }
    } catch (Trouble.Unanswered e) {
      dialogue.flood();
    }
    throw new Trouble(
        Trouble.Reach.MODULE, "a send has stalled; if this recurs, check the wiring or lower baud");
  }

  /** Returns how many bytes the module has taken. */
  private long count() throws IOException {
    Matcher counts = dialogue.ask("AT+CIPACK=0", COUNTS);
    long confirmed = sent - Long.parseLong(counts.group(2));
    countedAt = Limits.now();
    if (confirmed > acknowledged) {
      acknowledged = confirmed;
      progressAt = countedAt;
    } else if (countedAt - progressAt >= limits.silentPeer()) {
      throw new Trouble(Trouble.Reach.CONTEXT, "nothing sent through the modem is acknowledged");
    }
    return Long.parseLong(counts.group(1));
  }
}
