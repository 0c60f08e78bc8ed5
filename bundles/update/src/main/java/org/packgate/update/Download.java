package org.packgate.update;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.packgate.lib.release.Hashes;
import org.packgate.lib.release.Parcel;
import org.packgate.lib.release.RefusedException;
import org.packgate.lib.release.UpdateTopics;

/** Pulls a parcel's chunks into a file. What is in the file is never fetched again. */
final class Download {
  /** Enough to fill 15 kbit/s at a round trip of 1 s, and to keep alarms waiting only seconds. */
  private static final int WINDOW = 3;

  private static final int TRIES = 3;
  private static final int CHUNKS_A_SYNC = 16;

  /** The broker's copy cannot be made into the parcel. */
  static final class DamagedException extends Exception {
    private static final long serialVersionUID = 1;

    DamagedException(String reason) {
      super(reason);
    }
  }

  private final Parcel parcel;
  private final Path file;
  private final Map<Integer, CompletableFuture<byte[]>> asked = new HashMap<>();
  private int next;
  private int damaged;
  private boolean restarted;

  Download(Parcel parcel, Path file) throws IOException {
    this.parcel = parcel;
    this.file = file;
    long size = Files.exists(file) ? Files.size(file) : 0;
    resumeAt(size >= parcel.size() ? parcel.chunks() : (int) (size / Parcel.CHUNK_BYTES));
  }

  long receivedBytes() {
    return Math.min(parcel.size(), (long) next * Parcel.CHUNK_BYTES);
  }

  String nextTopic() {
    return UpdateTopics.part(parcel, next);
  }

  /** Returns whether the file is whole, and has the parcel's hash. */
  boolean pump(@Nullable Link link) throws IOException, DamagedException, RefusedException {
    for (CompletableFuture<byte[]> chunk = asked.get(next);
        chunk != null && chunk.isDone();
        chunk = asked.get(next)) {
      asked.remove(next);
      take(chunk);
    }
    if (next == parcel.chunks()) {
      if (Hashes.of(file).equals(parcel.sha256())) {
        return true;
      }
      resumeAt(0);
      // The first time, a power cut may have torn our own copy.
      if (restarted) {
        throw new DamagedException("its hash is not the one that was signed");
      }
      restarted = true;
    }
    for (int i = next;
        link != null && link.isUp() && i < Math.min(next + WINDOW, parcel.chunks());
        i++) {
      asked.computeIfAbsent(i, index -> link.fetch(UpdateTopics.part(parcel, index)));
    }
    return false;
  }

  void close() {
    asked.values().forEach(chunk -> chunk.cancel(false));
    asked.clear();
  }

  private void take(CompletableFuture<byte[]> chunk)
      throws IOException, DamagedException, RefusedException {
    Throwable failure = chunk.handle((message, thrown) -> thrown).join();
    if (failure instanceof AccessDeniedException) {
      throw new RefusedException("the broker does not let the vehicle read " + nextTopic());
    }
    if (failure != null) {
      asked.values().removeIf(CompletableFuture::isCompletedExceptionally);
      return;
    }
    Optional<byte[]> bytes = parcel.open(chunk.join(), next);
    if (bytes.isEmpty()) {
      if (++damaged == TRIES) {
        throw new DamagedException("its chunk " + next + " is damaged");
      }
      return;
    }
    try (FileOutputStream out = new FileOutputStream(file.toFile(), true)) {
      out.write(bytes.get());
      damaged = 0;
      if (++next % CHUNKS_A_SYNC == 0) {
        out.getFD().sync();
      }
    }
  }

  private void resumeAt(int chunk) throws IOException {
    next = chunk;
    try (RandomAccessFile part = new RandomAccessFile(file.toFile(), "rw")) {
      part.setLength(receivedBytes());
    }
  }
}
