package org.packgate.lib.release;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.PublicKey;
import java.security.Signature;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collection;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The message that carries a release: the line {@code packgate-release-1 <fingerprint>
 * <signature>}, then the manifest. The Ed25519 signature, in Base64, covers that first word, a zero
 * byte and the manifest's exact bytes.
 */
public final class SignedRelease {
  public static final int MOST_BYTES = 64 * 1024;
  private static final String DOMAIN = "packgate-release-1";
  private static final int LINE_BYTES = DOMAIN.length() + 1 + 16 + 1 + 88 + 1;
  private static final Pattern LINE =
      Pattern.compile(DOMAIN + " ([0-9a-f]{16}) ([A-Za-z0-9+/]{85}[AQgw]==)\n");

  private SignedRelease() {}

  /** The name under which a vehicle reports on a message, sound or not. */
  public static String id(byte[] message) {
    return Hashes.shorten(Hashes.of(message));
  }

  public static byte[] sign(Release release, KeyPair keys) {
    return sign(ManifestFormat.write(release), keys);
  }

  /** Signs a manifest as it is. */
  public static byte[] sign(byte[] manifest, KeyPair keys) {
    if (LINE_BYTES + manifest.length > MOST_BYTES) {
      throw new IllegalArgumentException(
          "the manifest is over the limit of " + MOST_BYTES / 1024 + " KB");
    }
    try {
      Signature signer = Signature.getInstance(Keys.ALGORITHM);
      signer.initSign(keys.getPrivate());
      signer.update(join(DOMAIN + '\0', manifest));
      return join(
          DOMAIN
              + " "
              + Keys.fingerprint(keys.getPublic())
              + " "
              + Base64.getEncoder().encodeToString(signer.sign())
              + "\n",
          manifest);
    } catch (GeneralSecurityException e) {
      throw new IllegalArgumentException("the key cannot sign: " + e.getMessage(), e);
    }
  }

  /** Checks the signature, and only then reads the manifest. */
  public static Release verify(byte[] message, Collection<PublicKey> trusted)
      throws RefusedException {
    if (trusted.isEmpty()) {
      throw new RefusedException("no trusted key: this vehicle accepts no release");
    }
    String signer = signer(message);
    PublicKey key =
        trusted.stream()
            .filter(each -> Keys.fingerprint(each).equals(signer))
            .findFirst()
            .orElseThrow(
                () ->
                    new RefusedException(
                        "wrong key: it is signed with "
                            + signer
                            + ", and this vehicle trusts "
                            + trusted.stream()
                                .map(Keys::fingerprint)
                                .collect(Collectors.joining(", "))));
    if (!holds(Base64.getDecoder().decode(line(message).group(2)), key, manifest(message))) {
      throw new RefusedException("altered: the signature does not match the manifest");
    }
    return readUnverified(message);
  }

  /** The fingerprint of the key that a message claims to be signed with. */
  public static String signer(byte[] message) throws RefusedException {
    return line(message).group(1);
  }

  /** Only for a message that was verified before, or for showing one. */
  public static Release readUnverified(byte[] message) throws RefusedException {
    line(message);
    try {
      return ManifestFormat.read(manifest(message));
    } catch (IllegalArgumentException e) {
      throw new RefusedException("invalid manifest: " + e.getMessage());
    }
  }

  private static Matcher line(byte[] message) throws RefusedException {
    String head = new String(message, 0, Math.min(message.length, LINE_BYTES), US_ASCII);
    Matcher line = LINE.matcher(head);
    if (message.length > MOST_BYTES) {
      throw new RefusedException(
          "too large: a release's message may have " + MOST_BYTES / 1024 + " KB");
    }
    if (!line.matches()) {
      throw new RefusedException(
          head.startsWith(DOMAIN + " ")
              ? "altered: its signature is damaged"
              : "unsigned: the message has no signature that this updater knows");
    }
    return line;
  }

  private static byte[] manifest(byte[] message) {
    return Arrays.copyOfRange(message, LINE_BYTES, message.length);
  }

  private static boolean holds(byte[] signature, PublicKey key, byte[] manifest) {
    try {
      Signature verifier = Signature.getInstance(Keys.ALGORITHM);
      verifier.initVerify(key);
      verifier.update(join(DOMAIN + '\0', manifest));
      return verifier.verify(signature);
    } catch (GeneralSecurityException malformed) {
      return false;
    }
  }

  private static byte[] join(String head, byte[] rest) {
    return ByteBuffer.allocate(head.length() + rest.length)
        .put(head.getBytes(US_ASCII))
        .put(rest)
        .array();
  }
}
