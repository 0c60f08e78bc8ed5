package org.packgate.uplink.gprs;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.packgate.lib.durable.SealedFile;

/**
 * The PINs that a SIM has refused, or may have. An attempt is on disk before it is made.
 *
 * <p>Any hash of four digits can be reversed by trying them all, so only the PIN's remainder by 251
 * is kept. Some forty four-digit PINs share each, and no two that differ by one digit or one swap.
 */
final class PinLedger {
  private static final System.Logger LOG = System.getLogger(GprsBearer.PID);
  private static final int MODULUS = 251;
  private static final int LIMIT_ENTRIES = 64;
  private static final int FULL_ATTEMPTS = 3;

  /** In place of the attempts that the SIM had before: it is known to have refused. */
  private static final int REFUSED = 255;

  private record Entry(String sim, int remainder, int attemptsBefore) {}

  private final Path path;
  private final SealedFile file;
  private final List<Entry> entries = new ArrayList<>();

  PinLedger(Path path) {
    this.path = path;
    file = new SealedFile(path, "PINS", 1);
  }

  /** Returns only if the PIN may be sent, once. */
  void begin(String sim, String pin, int attemptsLeft) throws Trouble {
    try {
      load();
      // An attempt that was cut short was wrong exactly if it cost the SIM an attempt.
      entries.removeIf(entry -> entry.sim().equals(sim) && attemptsLeft >= entry.attemptsBefore());
      entries.replaceAll(
          entry -> entry.sim().equals(sim) ? new Entry(sim, entry.remainder(), REFUSED) : entry);
      if (entries.contains(new Entry(sim, remainder(pin), REFUSED))) {
        throw wrongPin();
      }
      if (attemptsLeft < 2) {
        throw locked(
            "the SIM has one attempt left, which the gateway never spends; unlock it in a phone");
      }
      if (attemptsLeft < FULL_ATTEMPTS
          && Files.exists(path.resolveSibling(path.getFileName() + ".unreadable"))) {
        throw locked(
            "the SIM has refused a PIN, and "
                + path
                + " was damaged and cannot tell which; unlock the SIM in a phone");
      }
      if (entries.size() >= LIMIT_ENTRIES) {
        entries.remove(0);
      }
      entries.add(new Entry(sim, remainder(pin), attemptsLeft));
      store();
    } catch (Trouble e) {
      throw e;
    } catch (IOException e) {
      throw locked("the PIN is not tried, because the attempt cannot be recorded in " + path);
    }
  }

  /** Records the SIM's answer to the attempt that was begun. */
  void end(boolean right) {
    Entry attempt = entries.remove(entries.size() - 1);
    if (!right) {
      entries.add(new Entry(attempt.sim(), attempt.remainder(), REFUSED));
    }
    try {
      store();
    } catch (IOException ignored) {
      // The SIM's count of attempts settles it, as after a power cut.
    }
  }

  static Trouble wrongPin() {
    return locked(
        "the SIM has refused this PIN, and it is not tried again; correct pin in "
            + GprsBearer.PID
            + ".cfg");
  }

  static Trouble locked(String message) {
    return new Trouble(Trouble.Reach.MODULE, message);
  }

  private static int remainder(String pin) {
    return Integer.parseInt("1" + pin) % MODULUS;
  }

  private void load() throws IOException {
    entries.clear();
    byte[] bytes =
        file.read(problem -> LOG.log(System.Logger.Level.WARNING, problem))
            .map(SealedFile.Content::bytes)
            .orElse(new byte[0]);
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
    while (in.available() > 0) {
      entries.add(new Entry(in.readUTF(), in.readUnsignedByte(), in.readUnsignedByte()));
    }
  }

  private void store() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    for (Entry entry : entries) {
      out.writeUTF(entry.sim());
      out.writeByte(entry.remainder());
      out.writeByte(entry.attemptsBefore());
    }
    // Twice, so that the older generation neither lacks a wrong PIN nor hints at the right one.
    file.write(bytes.toByteArray());
    file.write(bytes.toByteArray());
  }
}
