package org.packgate.cli.demo;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Carries the gateway's connections to the broker, and can be cut. */
final class Wire implements AutoCloseable {
  private final InetAddress host = InetAddress.getAllByName(LoopbackBroker.HOST)[0];
  private final ServerSocket entrance = new ServerSocket(0, 8, host);
  private final Set<Socket> open = new HashSet<>();
  private final int brokerPort;
  private boolean cut;

  Wire(int brokerPort) throws IOException {
    this.brokerPort = brokerPort;
    begin(this::accept);
  }

  int port() {
    return entrance.getLocalPort();
  }

  /** What is on its way is lost, and each new connection is dropped. */
  synchronized void cut() {
    cut = true;
    List.copyOf(open).forEach(this::drop);
  }

  synchronized void mend() {
    cut = false;
  }

  @Override
  public void close() throws IOException {
    cut();
    entrance.close();
  }

  private void accept() {
    while (!entrance.isClosed()) {
      try {
        join(entrance.accept());
      } catch (IOException ignored) {
        // Closed, or the gateway will try again.
      }
    }
  }

  private synchronized void join(Socket near) throws IOException {
    if (cut) {
      near.close();
      return;
    }
    open.add(near);
    Socket far = new Socket(host, brokerPort);
    open.add(far);
    begin(() -> carry(near, far));
    begin(() -> carry(far, near));
  }

  private void carry(Socket from, Socket to) {
    try {
      to.setTcpNoDelay(true);
      from.getInputStream().transferTo(to.getOutputStream());
    } catch (IOException ignored) {
      // Cut, or one end has gone.
    }
    drop(from);
    drop(to);
  }

  private synchronized void drop(Socket socket) {
    open.remove(socket);
    try {
      socket.close();
    } catch (IOException ignored) {
      // It is of no more use either way.
    }
  }

  private static void begin(Runnable work) {
    Thread thread = new Thread(work, "packgate-demo-wire");
    thread.setDaemon(true);
    thread.start();
  }
}
