package org.packgate.uplink.mqtt.outbox;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;
import org.packgate.lib.durable.SealedFile;

/**
 * A few facts in a sealed file. What the disk has not taken travels in the stage's state, and a
 * successor starts from the newer of the two.
 */
public final class Ledger {
  private static final System.Logger LOG = System.getLogger(Ledger.class.getName());
  private static final byte[] NOTHING = {};
  private final SealedFile file;
  private final Object disk = new Object();
  private long revision;
  private byte[] unwritten = NOTHING;
  private byte[] found = NOTHING;

  /** Takes what a predecessor's {@link #handOver} gave, or no bytes. */
  public Ledger(Path path, String kind, byte[] handedOver) {
    file = new SealedFile(path, kind, 1);
    file.read(problem -> LOG.log(System.Logger.Level.WARNING, problem))
        .ifPresent(content -> adopt(content.bytes()));
    if (handedOver.length > 0 && adopt(handedOver)) {
      unwritten = handedOver;
    }
  }

  private boolean adopt(byte[] entry) {
    StateReader in = new StateReader(entry);
    long number = in.getLong();
    if (number <= revision) {
      return false;
    }
    revision = number;
    found = in.getBytes();
    return true;
  }

  /** What it held when it was opened. */
  public Optional<StateReader> opened() {
    return found.length == 0 ? Optional.empty() : Optional.of(new StateReader(found));
  }

  /** Replaces the facts in memory. It never waits for the disk. */
  public synchronized void note(StateWriter facts) {
    unwritten = new StateWriter().putLong(++revision).putBytes(facts.toBytes()).toBytes();
  }

  /** What is noted and not on the disk; no bytes if there is none. */
  public synchronized byte[] handOver() {
    return unwritten.clone();
  }

  /** Syncs what is noted. If the disk refuses, the next call tries again. */
  public void write() {
    synchronized (disk) {
      byte[] entry = handOver();
      if (entry.length > 0) {
        try {
          file.write(entry);
          markWritten(entry);
        } catch (IOException e) {
          LOG.log(System.Logger.Level.DEBUG, "kept in memory, as the disk refuses it", e);
        }
      }
    }
  }

  private synchronized void markWritten(byte[] entry) {
    if (Arrays.equals(entry, unwritten)) {
      unwritten = NOTHING;
    }
  }
}
