package org.packgate.lib.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;

/** Reads text as people save it: UTF-8 or UTF-16, with or without a mark, or Windows-1252. */
public final class TextFiles {
  private static final int SNIFFED_BYTES = 64;

  private TextFiles() {}

  /** Reads a whole small file, and refuses a longer one at once. Messages name the file. */
  public static String read(Path file, int limitBytes) throws IOException {
    byte[] bytes;
    try (InputStream in = open(file)) {
      bytes = in.readNBytes(limitBytes + 1);
    }
    if (bytes.length > limitBytes) {
      throw new IOException(file + ": is over the limit of " + limitBytes / 1024 + " KB");
    }
    return decode(bytes);
  }

  /** Opens a file, or says in plain words why it cannot. */
  public static InputStream open(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IOException(file + ": is a folder, not a file");
    }
    try {
      return Files.newInputStream(file);
    } catch (NoSuchFileException e) {
      throw new IOException(file + ": no such file", e);
    } catch (AccessDeniedException e) {
      throw new IOException(file + ": no permission to read it", e);
    }
  }

  public static String decode(byte[] bytes) {
    String text;
    Optional<Charset> wide = wideCharset(bytes);
    if (wide.isPresent()) {
      text = new String(bytes, wide.get());
    } else {
      try {
        text = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      } catch (CharacterCodingException notUtf8) {
        text = new String(bytes, Charset.forName("windows-1252"));
      }
    }
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  /** UTF-16, if a file's first bytes have its mark or the zeros that it gives Latin letters. */
  public static Optional<Charset> wideCharset(byte[] head) {
    int pairs = Math.min(head.length, SNIFFED_BYTES) / 2;
    if (pairs == 0) {
      return Optional.empty();
    }
    int[] zeros = new int[2];
    for (int i = 0; i < 2 * pairs; i++) {
      zeros[i % 2] += head[i] == 0 ? 1 : 0;
    }
    int mark = ((head[0] & 0xFF) << 8) | (head[1] & 0xFF);
    if (mark == 0xFFFE || (zeros[1] > pairs / 2 && zeros[0] == 0)) {
      return Optional.of(StandardCharsets.UTF_16LE);
    }
    if (mark == 0xFEFF || (zeros[0] > pairs / 2 && zeros[1] == 0)) {
      return Optional.of(StandardCharsets.UTF_16BE);
    }
    return Optional.empty();
  }
}
