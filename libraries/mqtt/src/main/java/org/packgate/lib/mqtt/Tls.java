package org.packgate.lib.mqtt;

import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Objects;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/**
 * TLS for one set of certificates. It is kept while they stay the same, since it holds the sessions
 * that can be resumed.
 */
final class Tls {
  private static @Nullable Tls latest;

  private final List<X509Certificate> authorities;
  private final @Nullable Identity identity;
  private final ClientKeys keys;
  private final SSLContext context;

  private Tls(List<X509Certificate> authorities, @Nullable Identity identity) throws IOException {
    this.authorities = authorities;
    this.identity = identity;
    keys = new ClientKeys(identity);
    try {
      KeyStore store = null;
      if (!authorities.isEmpty()) {
        store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        for (X509Certificate each : authorities) {
          store.setCertificateEntry(String.valueOf(store.size()), each);
        }
      }
      TrustManagerFactory trust =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(store);
      context = SSLContext.getInstance("TLS");
      context.init(new KeyManager[] {keys}, trust.getTrustManagers(), null);
    } catch (GeneralSecurityException e) {
      throw new LinkException("TLS cannot be set up (" + e.getMessage() + ")", e);
    }
  }

  static synchronized Tls of(Credentials credentials) throws IOException {
    Path trusted = credentials.authorities();
    List<X509Certificate> authorities =
        trusted == null ? List.of() : SecretFiles.named(trusted, Pem::certificates);
    Path own = credentials.certificate();
    Identity identity = null;
    if (own != null) {
      List<X509Certificate> chain = SecretFiles.named(own, Pem::certificates);
      identity =
          SecretFiles.named(
              Objects.requireNonNullElse(credentials.key(), own), key -> Identity.read(key, chain));
    }
    if (latest == null
        || !latest.authorities.equals(authorities)
        || !Objects.equals(latest.identity, identity)) {
      latest = new Tls(authorities, identity);
    }
    return latest;
  }

  /** A socket that will check the broker's name, before its handshake. */
  SSLSocket over(Socket line, BrokerAddress broker) throws IOException {
    SSLSocket secure =
        (SSLSocket)
            context.getSocketFactory().createSocket(line, broker.host(), broker.port(), true);
    SSLParameters parameters = secure.getSSLParameters();
    parameters.setEndpointIdentificationAlgorithm("HTTPS");
    secure.setSSLParameters(parameters);
    return secure;
  }

  /**
   * Explains a failure before the broker's first MQTT byte. Only then does TLS 1.3 refuse a
   * client's certificate.
   */
  IOException explain(SSLSocket secure, IOException failure) {
    if (!keys.wasAsked(secure)) {
      return failure;
    }
    return new LinkException(
        Failures.ofClientCertificate(identity == null ? null : identity.chain().get(0), failure),
        failure);
  }
}
