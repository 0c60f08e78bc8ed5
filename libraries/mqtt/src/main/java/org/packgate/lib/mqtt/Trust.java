package org.packgate.lib.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.Objects;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;
import org.packgate.lib.text.TextFiles;

/** Whose certificates a broker may show. */
public final class Trust {
  private static final int LIMIT_BYTES = 1 << 20;

  private Trust() {}

  /** Reads a PEM file. A message follows the file's name. */
  public static KeyStore authorities(Path file) throws IOException {
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      throw new IOException("is not a file that can be read");
    }
    if (Files.size(file) > LIMIT_BYTES) {
      throw new IOException("is over the limit of 1 MB");
    }
    try {
      KeyStore store = KeyStore.getInstance("PKCS12");
      store.load(null, null);
      byte[] pem = TextFiles.read(file, LIMIT_BYTES).getBytes(UTF_8);
      for (Certificate each :
          CertificateFactory.getInstance("X.509")
              .generateCertificates(new ByteArrayInputStream(pem))) {
        store.setCertificateEntry(String.valueOf(store.size()), each);
      }
      if (store.size() == 0) {
        throw new GeneralSecurityException("empty");
      }
      return store;
    } catch (GeneralSecurityException e) {
      throw new IOException("holds no PEM certificate", e);
    }
  }

  static SSLSocketFactory sockets(@Nullable Path file) throws IOException {
    try {
      TrustManagerFactory trust =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(file == null ? null : authorities(file));
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, trust.getTrustManagers(), null);
      return context.getSocketFactory();
    } catch (GeneralSecurityException | IOException e) {
      throw new IOException(
          Objects.requireNonNullElse(file, "the trust store") + " " + e.getMessage());
    }
  }
}
