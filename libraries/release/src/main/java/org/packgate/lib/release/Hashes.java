package org.packgate.lib.release;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** SHA-256 in lower-case hexadecimal, by which bundles, files, keys and messages are known. */
public final class Hashes {
  private static final int SHORT_DIGITS = 16;
  private static final Pattern HASH = Pattern.compile("[0-9a-f]{64}");

  private Hashes() {}

  public static String of(byte[] bytes) {
    return HexFormat.of().formatHex(digest().digest(bytes));
  }

  public static String of(Path file) throws IOException {
    MessageDigest digest = digest();
    try (InputStream in = new DigestInputStream(Files.newInputStream(file), digest)) {
      in.transferTo(OutputStream.nullOutputStream());
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  /** The first 16 digits: enough for a name, though not for a proof. */
  public static String shorten(String hash) {
    return hash.substring(0, Math.min(SHORT_DIGITS, hash.length()));
  }

  public static boolean isHash(String text) {
    return HASH.matcher(text).matches();
  }

  static void require(String hash) {
    if (!isHash(hash)) {
      throw new IllegalArgumentException("a hash must be 64 hexadecimal digits in lower case");
    }
  }

  private static MessageDigest digest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
