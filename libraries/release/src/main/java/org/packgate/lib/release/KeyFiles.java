package org.packgate.lib.release;

import java.io.IOException;
import java.nio.file.Path;
import java.security.Key;
import java.security.KeyPair;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.packgate.lib.text.TextFiles;

/** Keys as PEM files (RFC 7468, RFC 8410), the same as OpenSSL's. Errors name the file. */
public final class KeyFiles {
  private static final int MOST_BYTES = 64 * 1024;
  private static final String PUBLIC = "PUBLIC KEY";
  private static final String PRIVATE = "PRIVATE KEY";
  private static final Pattern BEGIN = Pattern.compile("-----BEGIN ([A-Z0-9 ]{1,40})-----");

  private KeyFiles() {}

  /** The text of {@code fleet.pub}. */
  public static String pem(PublicKey key) {
    return pem(PUBLIC, key);
  }

  /** The text of {@code fleet.key}. */
  public static String pem(PrivateKey key) {
    return pem(PRIVATE, key);
  }

  /** One key or several, with any text around them. */
  public static List<PublicKey> readPublic(Path file) throws IOException {
    List<PublicKey> keys =
        read(file, PUBLIC, "fleet.pub", Keys::fromText).stream().distinct().toList();
    if (keys.size() > Release.MOST_KEYS) {
      throw new IOException(file + ": holds more than " + Release.MOST_KEYS + " keys");
    }
    return keys;
  }

  /** A private key, with the public key that follows from it. */
  public static KeyPair readPrivate(Path file) throws IOException {
    List<KeyPair> pairs = read(file, PRIVATE, "fleet.key", Keys::pairFromText);
    if (pairs.size() > 1) {
      throw new IOException(file + ": holds " + pairs.size() + " private keys; give one");
    }
    return pairs.get(0);
  }

  private static <T> List<T> read(
      Path file, String label, String usualName, Function<String, T> decoder) throws IOException {
    String text = TextFiles.read(file, MOST_BYTES);
    List<T> keys = new ArrayList<>();
    String other = "";
    for (Matcher begin = BEGIN.matcher(text); begin.find(); ) {
      if (!begin.group(1).equals(label)) {
        other = ", but a block " + begin.group(1);
        continue;
      }
      String where = file + ":" + text.substring(0, begin.end()).lines().count() + ": ";
      int end = text.indexOf("-----END " + label, begin.end());
      if (end < 0) {
        throw new IOException(where + "the key is cut short: it has no END line");
      }
      try {
        // A key that went through an environment variable may have its line ends spelt out.
        keys.add(
            decoder.apply(text.substring(begin.end(), end).replaceAll("\\\\[rn]|[\\s\\h]", "")));
      } catch (IllegalArgumentException e) {
        throw new IOException(where + e.getMessage(), e);
      }
    }
    if (keys.isEmpty()) {
      throw new IOException(
          file
              + ": holds no "
              + label
              + " in PEM form"
              + other
              + "; give the "
              + usualName
              + " that packgate keygen wrote");
    }
    return keys;
  }

  private static String pem(String label, Key key) {
    return "-----BEGIN "
        + label
        + "-----\n"
        + Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(key.getEncoded())
        + "\n-----END "
        + label
        + "-----\n";
  }
}
