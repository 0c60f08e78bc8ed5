package org.packgate.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.SocketException;
import java.net.StandardProtocolFamily;
import java.nio.channels.Channels;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.TimeUnit;
import org.packgate.lib.text.TextFiles;

/** The asking end of the {@link ControlSocket}. */
public final class ControlClient {
  private static final long PATIENCE_SECONDS = 120;

  private final Path dataFolder;

  public ControlClient(Path dataFolder) {
    this.dataFolder = dataFolder;
  }

  /** The status as JSON. */
  public String status() throws IOException {
    return ask("status", List.of());
  }

  /** Returns a line for each bundle, once all of them run. */
  public String install(List<Path> jars) throws IOException {
    if (jars.size() > ControlSocket.MOST_JARS) {
      throw new IOException(
          "at most " + ControlSocket.MOST_JARS + " jars can be installed at once");
    }
    for (Path jar : jars) {
      TextFiles.open(jar).close();
      if (Files.size(jar) > ControlSocket.MOST_JAR_BYTES) {
        throw new IOException(
            jar + ": is over the limit of " + (ControlSocket.MOST_JAR_BYTES >> 20) + " MB");
      }
    }
    return ask("install", jars);
  }

  private String ask(String command, List<Path> jars) throws IOException {
    Timer deadline = new Timer(true);
    try (SocketChannel channel = SocketChannel.open(StandardProtocolFamily.UNIX)) {
      Thread asking = Thread.currentThread();
      deadline.schedule(
          new TimerTask() {
            @Override
            public void run() {
              asking.interrupt();
            }
          },
          TimeUnit.SECONDS.toMillis(PATIENCE_SECONDS));
      connect(channel);
      DataOutputStream request =
          new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(channel)));
      request.writeUTF(command);
      request.writeInt(jars.size());
      for (Path jar : jars) {
        request.writeUTF(jar.toString());
        request.writeInt((int) Files.size(jar));
        Files.copy(jar, request);
      }
      request.flush();
      channel.shutdownOutput();
      String reply = new String(Channels.newInputStream(channel).readAllBytes(), UTF_8);
      if (!reply.startsWith("\1")) {
        throw new IOException(
            reply.isEmpty() ? "the gateway stopped before it answered" : reply.substring(1));
      }
      return reply.substring(1);
    } catch (ClosedByInterruptException e) {
      throw new IOException("the gateway gave no answer in " + PATIENCE_SECONDS + " s", e);
    } finally {
      deadline.cancel();
    }
  }

  private void connect(SocketChannel channel) throws IOException {
    try {
      ControlSocket.reach(dataFolder, channel::connect);
    } catch (SocketException e) {
      boolean denied = String.valueOf(e.getMessage()).contains("denied");
      throw new IOException(
          denied
              ? ControlSocket.file(dataFolder) + ": only the gateway's own user can open it"
              : "no gateway is running with --data " + dataFolder,
          e);
    }
  }
}
