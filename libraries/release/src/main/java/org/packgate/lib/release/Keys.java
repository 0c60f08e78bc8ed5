package org.packgate.lib.release;

import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.SecureRandom;
import java.security.Signature;
import java.security.interfaces.EdECPrivateKey;
import java.security.spec.NamedParameterSpec;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.X509EncodedKeySpec;
import java.util.Arrays;
import java.util.Base64;

/** Ed25519 keys. */
public final class Keys {
  static final String ALGORITHM = "Ed25519";

  private Keys() {}

  public static KeyPair generate() {
    return generate(new SecureRandom());
  }

  /** The first 16 digits of the SHA-256 of the key's DER form. */
  public static String fingerprint(PublicKey key) {
    return Hashes.shorten(Hashes.of(key.getEncoded()));
  }

  /** The key's DER form in Base64, as in a PEM file. */
  public static String text(PublicKey key) {
    return Base64.getEncoder().encodeToString(key.getEncoded());
  }

  /** Throws an {@link IllegalArgumentException} for what is not a usable key. */
  public static PublicKey fromText(String text) {
    try {
      PublicKey key =
          KeyFactory.getInstance(ALGORITHM)
              .generatePublic(new X509EncodedKeySpec(Base64.getDecoder().decode(text)));
      // Only this finds out whether the point is on the curve.
      Signature.getInstance(ALGORITHM).initVerify(key);
      return key;
    } catch (GeneralSecurityException | RuntimeException e) {
      throw new IllegalArgumentException("a public key is damaged, or is not Ed25519", e);
    }
  }

  static KeyPair pairFromText(String text) {
    try {
      PrivateKey key =
          KeyFactory.getInstance(ALGORITHM)
              .generatePrivate(new PKCS8EncodedKeySpec(Base64.getDecoder().decode(text)));
      // The JDK has no call that derives a public key, but a private key is its generator's seed.
      KeyPair pair = generate(new Seed(((EdECPrivateKey) key).getBytes().orElseThrow()));
      if (!Arrays.equals(
          ((EdECPrivateKey) pair.getPrivate()).getBytes().orElseThrow(),
          ((EdECPrivateKey) key).getBytes().orElseThrow())) {
        throw new InvalidKeyException("its public key cannot be derived");
      }
      return pair;
    } catch (GeneralSecurityException | RuntimeException e) {
      throw new IllegalArgumentException("the private key is damaged, or is not Ed25519", e);
    }
  }

  private static KeyPair generate(SecureRandom random) {
    try {
      KeyPairGenerator generator = KeyPairGenerator.getInstance(ALGORITHM);
      generator.initialize(NamedParameterSpec.ED25519, random);
      return generator.generateKeyPair();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("this Java lacks Ed25519 (the module jdk.crypto.ec)", e);
    }
  }

  private static final class Seed extends SecureRandom {
    private static final long serialVersionUID = 1;
    private final byte[] seed;

    Seed(byte[] seed) {
      this.seed = seed;
    }

    @Override
    public void nextBytes(byte[] bytes) {
      System.arraycopy(seed, 0, bytes, 0, bytes.length);
    }
  }
}
