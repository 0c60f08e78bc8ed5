package org.packgate.lib.durable;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.zip.CRC32C;

/**
 * A small file that is checksummed and versioned, and keeps the generation before it.
 *
 * <p>Layout, big-endian: four ASCII letters for the kind, the version in four bytes, the payload,
 * and the CRC-32C of all that.
 */
public final class SealedFile {
  /** The largest payload. */
  public static final int LIMIT_BYTES = 8 << 20;

  private static final int HEAD_BYTES = 8;
  private static final int FRAME_BYTES = HEAD_BYTES + Integer.BYTES;

  private final Path file;
  private final Path previous;
  private final int kind;
  private final int version;

  /** Writes {@code version}, and reads every version up to it. */
  public SealedFile(Path file, String kind, int version) {
    this.file = file;
    this.previous = file.resolveSibling(file.getFileName() + ".previous");
    this.kind = ByteBuffer.wrap(kind.getBytes(US_ASCII)).getInt();
    this.version = version;
  }

  /** A payload and the version of its layout. */
  public record Content(int version, ByteBuffer payload) {
    public byte[] bytes() {
      byte[] bytes = new byte[payload.limit()];
      payload.get(0, bytes);
      return bytes;
    }
  }

  public void write(byte[] payload) throws IOException {
    if (payload.length > LIMIT_BYTES) {
      throw new IOException(
          file + ": " + payload.length + " bytes are over the limit, " + LIMIT_BYTES);
    }
    ByteBuffer sealed =
        ByteBuffer.allocate(payload.length + FRAME_BYTES).putInt(kind).putInt(version).put(payload);
    sealed.putInt(checksum(sealed.array()));
    Path draft = DurableFiles.draft(file, sealed.array());
    if (Files.exists(file)) {
      Files.move(file, previous, StandardCopyOption.ATOMIC_MOVE);
    }
    DurableFiles.publish(draft, file);
  }

  /**
   * Reads the newest sound generation. One that is damaged or too new is told to {@code problems}
   * and renamed to {@code *.unreadable}, so that no later write destroys it or takes it for sound.
   */
  public Optional<Content> read(Consumer<String> problems) {
    for (Path generation : List.of(file, previous)) {
      if (Files.exists(generation)) {
        try {
          return Optional.of(open(generation));
        } catch (IOException e) {
          problems.accept(generation + ": " + e.getMessage() + setAside(generation));
        }
      }
    }
    return Optional.empty();
  }

  /** Removes both generations. */
  public void delete() throws IOException {
    boolean hadPrevious = Files.deleteIfExists(previous);
    if (Files.deleteIfExists(file) || hadPrevious) {
      DurableFiles.syncFolder(Objects.requireNonNull(file.toAbsolutePath().getParent()));
    }
  }

  private Content open(Path generation) throws IOException {
    long size = Files.size(generation);
    if (size < FRAME_BYTES || size > LIMIT_BYTES + FRAME_BYTES) {
      throw new IOException("is damaged (" + size + " bytes long)");
    }
    byte[] bytes = Files.readAllBytes(generation);
    ByteBuffer sealed = ByteBuffer.wrap(bytes);
    if (sealed.getInt() != kind || sealed.getInt(bytes.length - Integer.BYTES) != checksum(bytes)) {
      throw new IOException("is damaged (wrong checksum)");
    }
    int found = sealed.getInt();
    if (found > version) {
      throw new IOException("has version " + found + ", from a newer Packgate");
    }
    return new Content(found, sealed.slice(HEAD_BYTES, bytes.length - FRAME_BYTES));
  }

  private static String setAside(Path generation) {
    Path aside = generation.resolveSibling(generation.getFileName() + ".unreadable");
    try {
      Files.move(generation, aside, StandardCopyOption.REPLACE_EXISTING);
      return "; kept as " + aside.getFileName();
    } catch (IOException e) {
      return "; it cannot be renamed either";
    }
  }

  private static int checksum(byte[] sealed) {
    CRC32C crc = new CRC32C();
    crc.update(sealed, 0, sealed.length - Integer.BYTES);
    return (int) crc.getValue();
  }
}
