package org.packgate.core.checkpoint;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.packgate.core.status.Warnings;
import org.packgate.lib.durable.SealedFile;

/** Keeps a {@link StateStore} on disk, from a thread of its own so that no sample waits for it. */
public final class CheckpointFile implements AutoCloseable {
  /** Bounds the wear when a log plays far faster than real time. */
  private static final long LEAST_PAUSE_MILLIS = 20;

  private static final long CLOSE_MILLIS = 10_000;

  private final SealedFile file;
  private final StateStore store = new StateStore();
  private final Warnings warnings;
  private final Semaphore requests = new Semaphore(0);
  private final Thread writer = new Thread(this::writeOnRequest, "packgate-checkpoint");
  private volatile boolean closing;
  private byte[] written = new byte[0];

  public CheckpointFile(Path dataFolder, Warnings warnings) {
    this.file = new SealedFile(dataFolder.resolve("state/checkpoint"), "PGCP", 1);
    this.warnings = warnings;
    List<String> problems = new ArrayList<>();
    Optional<SealedFile.Content> found = file.read(problems::add);
    found.ifPresent(content -> store.decode(content.bytes()));
    if (!problems.isEmpty()) {
      warnings.raise(
          "checkpoint/read",
          String.join("; ", problems)
              + (found.isPresent()
                  ? "; using the checkpoint before it"
                  : "; starting with no learned state"));
    }
    writer.setDaemon(true);
    writer.start();
  }

  public StateStore store() {
    return store;
  }

  public void writeSoon() {
    requests.release();
  }

  /** Writes what the store holds now, and waits for that. */
  @Override
  public void close() {
    closing = true;
    writeSoon();
    try {
      writer.join(CLOSE_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void writeOnRequest() {
    while (true) {
      requests.acquireUninterruptibly();
      requests.drainPermits();
      boolean last = closing;
      write();
      if (last) {
        return;
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(LEAST_PAUSE_MILLIS));
    }
  }

  private void write() {
    byte[] bytes = store.encode();
    try {
      if (!Arrays.equals(bytes, written)) {
        file.write(bytes);
        written = bytes;
      }
      warnings.clear("checkpoint/write");
    } catch (IOException e) {
      warnings.raise(
          "checkpoint/write",
          "cannot write the checkpoint, so a restart would lose what was learned: "
              + e.getMessage());
    }
  }
}
