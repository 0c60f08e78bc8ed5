package org.packgate.lib.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLServerSocket;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.packgate.lib.testing.Certificates;

@Timeout(60)
class TlsTest {
  @TempDir Path folder;
  private Certificates fleet;

  @BeforeEach
  void makeAuthority() {
    fleet = new Certificates(folder, "fleet");
  }

  private ServerSocket server(Certificates.Issued own, String protocol, boolean asks)
      throws Exception {
    Identity identity = Identity.read(own.key(), Pem.certificates(own.certificate()));
    KeyStore store = KeyStore.getInstance("JKS");
    store.load(null, null);
    store.setCertificateEntry("authority", Pem.certificates(fleet.authority()).get(0));
    store.setKeyEntry(
        "own", identity.key(), new char[0], identity.chain().toArray(Certificate[]::new));
    KeyManagerFactory keys = KeyManagerFactory.getInstance("SunX509");
    keys.init(store, new char[0]);
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(store);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
    SSLServerSocket server =
        (SSLServerSocket) context.getServerSocketFactory().createServerSocket();
    server.setEnabledProtocols(new String[] {protocol});
    server.setNeedClientAuth(asks);
    return server;
  }

  private Credentials as(Certificates.Issued own) throws IOException {
    return new Credentials("", "", null, fleet.authority(), own.certificate(), own.key());
  }

  private Credentials trusting(Path authority) {
    return new Credentials("", "", null, authority, null, null);
  }

  private String meet(Certificates.Issued broker, Path authority) throws Exception {
    try (Peer peer = new Peer(server(broker, "TLSv1.3", false), Peer::acknowledgeAll)) {
      return peer.attempt("ssl", trusting(authority));
    }
  }

  @Test
  void whatIsWrongWithTheBrokersCertificateIsNamed() throws Exception {
    assertThat(meet(fleet.broker(), fleet.authority())).isEqualTo("connected");
    assertThat(meet(fleet.broker(), fleet.client("van").certificate()))
        .contains("not from a trusted authority");
    assertThat(meet(fleet.expired(), fleet.authority())).contains("has expired");
    assertThat(meet(fleet.client("van"), fleet.authority())).contains("another host name");
  }

  @ParameterizedTest
  @ValueSource(strings = {"TLSv1.2", "TLSv1.3"})
  void aClientCertificateIsMissingOrRefusedAndThenRenewedInPlace(String protocol) throws Exception {
    try (Peer peer = new Peer(server(fleet.broker(), protocol, true), Peer::acknowledgeAll)) {
      assertThat(peer.attempt("ssl", trusting(fleet.authority())))
          .contains("asks for a client certificate, and none is set");
      Certificates.Issued old = fleet.expired();
      Credentials credentials = as(old);
      assertThat(peer.attempt("ssl", credentials))
          .contains("refuses the client certificate for CN=expired, which expired at");
      Certificates.Issued renewed = fleet.issue("edwards", "Ed25519");
      Files.write(old.certificate(), Files.readAllBytes(renewed.certificate()));
      assertThat(peer.attempt("ssl", credentials)).startsWith(old.key() + " is not the key of");
      Files.write(old.key(), Files.readAllBytes(renewed.key()));
      assertThat(peer.attempt("ssl", credentials)).isEqualTo("connected");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"TLSv1.2", "TLSv1.3"})
  void aSessionIsResumedAfterTheLineIsCut(String protocol) throws Exception {
    List<Long> made = new CopyOnWriteArrayList<>();
    try (Peer peer =
        new Peer(
            server(fleet.broker(), protocol, true),
            caller -> {
              made.add(((SSLSocket) caller).getSession().getCreationTime());
              Peer.acknowledgeAll(caller);
            })) {
      for (int i = 0; i < 3; i++) {
        assertThat(peer.attempt("ssl", as(fleet.client("van")))).isEqualTo("connected");
      }
      assertThat(made).hasSize(3).containsOnly(made.get(0));
    }
  }

  @Test
  void theWrongProtocolForAPortIsNamed() throws Exception {
    try (Peer plain =
            new Peer(
                caller -> {
                  caller.getOutputStream().write(new byte[] {0x20, 2, 0, 1, 0, 0});
                  Peer.ignore(caller);
                });
        Peer secure = new Peer(server(fleet.broker(), "TLSv1.3", false), Peer::acknowledgeAll)) {
      assertThat(plain.attempt("ssl", trusting(fleet.authority()))).contains("does not speak TLS");
      assertThat(secure.attempt("tcp", Credentials.NONE)).contains("start the address with ssl://");
    }
  }
}
