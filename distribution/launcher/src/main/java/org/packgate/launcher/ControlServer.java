package org.packgate.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.StandardProtocolFamily;
import java.nio.channels.Channels;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Answers on the {@link ControlSocket}, which only the gateway's own user can open. */
final class ControlServer implements AutoCloseable {
  private static final int MOST_CLIENTS = 8;

  interface Commands {
    String answer(String command, DataInputStream request) throws IOException, InterruptedException;
  }

  private final Path file;
  private final Commands commands;
  private final ServerSocketChannel server;
  private final Semaphore clients = new Semaphore(MOST_CLIENTS);

  ControlServer(Path dataFolder, Commands commands) throws IOException {
    this.commands = commands;
    file = ControlSocket.file(dataFolder);
    // The folder is closed first: a socket can be opened between its birth and its chmod.
    Files.setPosixFilePermissions(
        Files.createDirectories(Objects.requireNonNull(file.getParent())),
        PosixFilePermissions.fromString("rwx------"));
    Files.deleteIfExists(file);
    server = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
    ControlSocket.reach(dataFolder, server::bind);
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    daemon(this::acceptAll);
  }

  @Override
  public void close() throws IOException {
    server.close();
    Files.deleteIfExists(file);
  }

  private void acceptAll() {
    while (server.isOpen()) {
      clients.acquireUninterruptibly();
      try {
        SocketChannel client = server.accept();
        daemon(() -> serve(client));
      } catch (IOException closedOrOutOfHandles) {
        clients.release();
        LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
      }
    }
  }

  private void serve(SocketChannel client) {
    try (client) {
      DataInputStream request =
          new DataInputStream(new BufferedInputStream(Channels.newInputStream(client)));
      String reply;
      try {
        reply = "\1" + commands.answer(request.readUTF(), request);
      } catch (IOException | InterruptedException | RuntimeException e) {
        reply = "\0" + (e instanceof IOException ? e.getMessage() : e.toString());
      }
      // Closing with unread bytes would reset the connection and lose the reply.
      request.transferTo(OutputStream.nullOutputStream());
      Channels.newOutputStream(client).write(reply.getBytes(UTF_8));
    } catch (IOException expected) {
      // The client has gone, and nobody is left to tell.
    } finally {
      clients.release();
    }
  }

  private static void daemon(Runnable task) {
    Thread thread = new Thread(task, "packgate-control");
    thread.setDaemon(true);
    thread.start();
  }
}
