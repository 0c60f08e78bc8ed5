package org.packgate.uplink.mqtt;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.atomic.AtomicInteger;
import javax.net.ServerSocketFactory;

/** A server on loopback that treats each caller as a test tells it to. */
final class FakeBroker implements AutoCloseable {
  interface Manner {
    void serve(Socket caller) throws IOException;
  }

  final AtomicInteger calls = new AtomicInteger();
  private final ServerSocket server;

  FakeBroker(Manner manner) throws IOException {
    this(ServerSocketFactory.getDefault(), manner);
  }

  FakeBroker(ServerSocketFactory sockets, Manner manner) throws IOException {
    server = sockets.createServerSocket(0, 50, InetAddress.getByName(Bench.HOST));
    new Thread(
            () -> {
              while (!server.isClosed()) {
                try (Socket caller = server.accept()) {
                  calls.incrementAndGet();
                  manner.serve(caller);
                } catch (IOException e) {
                  // The caller has gone, or the test is over.
                }
              }
            })
        .start();
  }

  /** Answers CONNECT with a return code, and acknowledges only retained messages. */
  static Manner deafToTelemetry(int returnCode) {
    return caller -> {
      DataInputStream in = new DataInputStream(caller.getInputStream());
      while (true) {
        int type = in.readUnsignedByte();
        byte[] body = body(in);
        if (type == 0x10) {
          caller.getOutputStream().write(new byte[] {0x20, 2, 0, (byte) returnCode});
        } else if (type == 0x33) {
          caller
              .getOutputStream()
              .write(new byte[] {0x40, 2, body[2 + body[1]], body[3 + body[1]]});
        }
      }
    };
  }

  /** Reads a packet, after its first byte. */
  static byte[] body(DataInputStream in) throws IOException {
    int length = 0;
    for (int shift = 0, digit = 128; digit >= 128; shift += 7) {
      digit = in.readUnsignedByte();
      length |= (digit & 127) << shift;
    }
    return in.readNBytes(length);
  }

  int port() {
    return server.getLocalPort();
  }

  @Override
  public void close() throws IOException {
    server.close();
  }
}
