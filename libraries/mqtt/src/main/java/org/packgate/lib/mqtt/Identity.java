package org.packgate.lib.mqtt;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A private key and its certificates, its own first. */
record Identity(PrivateKey key, List<X509Certificate> chain) {
  private static final Map<String, String> SIGNATURES =
      Map.of("RSA", "SHA256withRSA", "EC", "SHA256withECDSA", "EdDSA", "EdDSA");
  private static final int SEQUENCE = 0x30;
  private static final int OCTET_STRING = 0x04;
  private static final byte[] VERSION_ZERO = {2, 1, 0};

  /** A message follows the name of the key's file. */
  static Identity read(Path keyFile, List<X509Certificate> certificates) throws IOException {
    Pem block =
        Pem.read(keyFile).stream()
            .filter(each -> each.label().endsWith("PRIVATE KEY"))
            .findFirst()
            .orElseThrow(() -> new IOException("holds no PEM private key"));
    if (block.label().startsWith("ENCRYPTED") || block.body().contains("Proc-Type:")) {
      throw new IOException(
          "is encrypted; write it without a passphrase: openssl pkey -in KEY -out NEW");
    }
    if (!List.of("PRIVATE KEY", "RSA PRIVATE KEY", "EC PRIVATE KEY").contains(block.label())) {
      throw new IOException(
          "holds a key of the kind " + block.label() + ", not an RSA, EC or Ed25519 key for TLS");
    }
    byte[] encoded = block.bytes();
    for (X509Certificate certificate : certificates) {
      PublicKey shown = certificate.getPublicKey();
      PrivateKey key =
          matching(block.label().equals("PRIVATE KEY") ? encoded : asPkcs8(encoded, shown), shown);
      if (key != null) {
        return new Identity(
            key, Stream.concat(Stream.of(certificate), certificates.stream()).distinct().toList());
      }
    }
    X509Certificate first = certificates.get(0);
    throw new IOException(
        SIGNATURES.containsKey(first.getPublicKey().getAlgorithm())
            ? "is not the key of the certificate for " + first.getSubjectX500Principal()
            : "cannot be used: the certificate is not for an RSA, EC or Ed25519 key");
  }

  /** The key, if what it signs is accepted by the public one. */
  private static @Nullable PrivateKey matching(byte[] pkcs8, PublicKey shown) {
    try {
      PrivateKey key =
          KeyFactory.getInstance(shown.getAlgorithm())
              .generatePrivate(new PKCS8EncodedKeySpec(pkcs8));
      Signature signature =
          Signature.getInstance(SIGNATURES.getOrDefault(shown.getAlgorithm(), "unknown"));
      signature.initSign(key);
      signature.update(VERSION_ZERO);
      byte[] signed = signature.sign();
      signature.initVerify(shown);
      signature.update(VERSION_ZERO);
      return signature.verify(signed) ? key : null;
    } catch (GeneralSecurityException | RuntimeException anotherKind) {
      return null;
    }
  }

  /**
   * Java reads only PKCS#8, which is a PKCS#1 or SEC1 key behind the algorithm that its public key
   * starts with.
   */
  private static byte[] asPkcs8(byte[] bare, PublicKey shown) {
    byte[] info = shown.getEncoded();
    int start = 2 + (info[1] < 0 ? info[1] & 0x7F : 0);
    byte[] algorithm = Arrays.copyOfRange(info, start, start + 2 + (info[start + 1] & 0x7F));
    return der(SEQUENCE, VERSION_ZERO, algorithm, der(OCTET_STRING, bare));
  }

  private static byte[] der(int tag, byte[]... parts) {
    ByteArrayOutputStream content = new ByteArrayOutputStream();
    Stream.of(parts).forEach(content::writeBytes);
    int length = content.size();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(tag);
    if (length > 0xFF) {
      out.write(0x82);
      out.write(length >> 8);
    } else if (length > 0x7F) {
      out.write(0x81);
    }
    out.write(length);
    out.writeBytes(content.toByteArray());
    return out.toByteArray();
  }

  /** Leaves out the key. */
  @Override
  public String toString() {
    return chain.get(0).getSubjectX500Principal().toString();
  }
}
