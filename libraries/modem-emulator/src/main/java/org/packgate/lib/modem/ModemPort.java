package org.packgate.lib.modem;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;

/** An emulated modem on a pseudo-terminal, which a gateway opens as it would a serial port. */
public final class ModemPort implements AutoCloseable {
  private static final long OPEN_NANOS = TimeUnit.SECONDS.toNanos(20);
  private static final int QUEUE_WRITES = 4096;
  private final Sim800 modem;
  private final Path link;
  private final Terminal terminal;
  private Runnable release = () -> {};

  /** Plugs the modem in at {@code link}, and closes it when closed. */
  public ModemPort(Sim800 modem, Path link, Terminal terminal)
      throws IOException, InterruptedException {
    this.modem = modem;
    this.link = link;
    this.terminal = terminal;
    plugIn();
  }

  public Sim800 modem() {
    return modem;
  }

  public void plugIn() throws IOException, InterruptedException {
    unplug();
    Process process = terminal.open(link);
    // As on a wire, output that nobody reads is lost and never holds the module up.
    BlockingQueue<byte[]> output = new ArrayBlockingQueue<>(QUEUE_WRITES);
    Thread speaker =
        Board.daemon(() -> speak(output, process.getOutputStream()), "modem-emulator-out");
    release =
        () -> {
          List<ProcessHandle> children = process.descendants().toList();
          process.destroyForcibly();
          children.forEach(ProcessHandle::destroyForcibly);
          speaker.interrupt();
        };
    long start = System.nanoTime();
    while (!Files.exists(link)) {
      if (process.waitFor(10, TimeUnit.MILLISECONDS) || System.nanoTime() - start > OPEN_NANOS) {
        unplug();
        throw new IOException(
            terminal.name().toLowerCase(Locale.ROOT)
                + " could not open a pseudo-terminal for the emulated modem");
      }
    }
    modem.wire(output::offer);
    speaker.start();
    Board.daemon(() -> listen(process.getInputStream()), "modem-emulator-in").start();
  }

  /** The port vanishes, as a USB adapter does; the module keeps its power. */
  public void unplug() throws IOException {
    if (Files.isSymbolicLink(link)) {
      Files.deleteIfExists(link);
    }
    release.run();
    release = () -> {};
  }

  @Override
  public void close() throws IOException {
    modem.close();
    unplug();
  }

  private void listen(InputStream host) {
    byte[] buffer = new byte[4096];
    try {
      for (int count; (count = host.read(buffer)) > 0; ) {
        modem.write(Arrays.copyOf(buffer, count));
      }
    } catch (IOException ignored) {
      // Unplugged.
    }
  }

  private static void speak(BlockingQueue<byte[]> output, OutputStream host) {
    try {
      while (true) {
        host.write(output.take());
        if (output.isEmpty()) {
          host.flush();
        }
      }
    } catch (IOException | InterruptedException ignored) {
      // Unplugged.
    }
  }
}
