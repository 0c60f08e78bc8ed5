package org.packgate.lib.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.packgate.lib.testing.Certificates;

class CredentialsTest {
  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("file"), text);
  }

  /** A PKCS#8 key ends in an octet string that holds its PKCS#1 or SEC1 form. */
  private static byte[] bare(Path key, int start) throws IOException {
    byte[] whole = Pem.read(key).get(0).bytes();
    return Arrays.copyOfRange(whole, start, whole.length);
  }

  @Test
  void keysAreReadInEachFormBesideTheirChain() throws IOException {
    Certificates fleet = new Certificates(folder, "fleet");
    Certificates.Issued rsa = fleet.issue("rivest", "RSA", "-keysize", "2048");
    Certificates.Issued ec = fleet.client("van");
    Certificates.Issued ed = fleet.issue("edwards", "Ed25519");
    Map<Certificates.Issued, String> keys =
        Map.of(
            rsa, Certificates.pem("RSA PRIVATE KEY", bare(rsa.key(), 26)),
            ec,
                Certificates.pem("EC PARAMETERS", new byte[10])
                    + Certificates.pem("EC PRIVATE KEY", bare(ec.key(), 28)),
            ed, Files.readString(ed.key()));
    for (Map.Entry<Certificates.Issued, String> each : keys.entrySet()) {
      Path own = each.getKey().certificate();
      Path all =
          file(
              ("\uFEFFBag Attributes\n"
                      + Files.readString(fleet.authority())
                      + each.getValue()
                      + Files.readString(own))
                  .replace("\n", "\r\n"));
      Identity identity = Identity.read(all, Pem.certificates(all));
      assertThat(identity.chain()).hasSize(2).startsWith(Pem.certificates(own).get(0));
      assertThat(identity.key())
          .isEqualTo(Identity.read(each.getKey().key(), Pem.certificates(own)).key());
      assertThatThrownBy(() -> Credentials.checkKey(all, fleet.broker().certificate()))
          .hasMessage("is not the key of the certificate for CN=broker");
    }
  }

  @Test
  void aKeyThatCannotBeUsedSaysWhy() throws IOException {
    Path certificate = new Certificates(folder, "fleet").authority();
    Map<String, String> problems =
        Map.of(
            Certificates.pem("ENCRYPTED PRIVATE KEY", new byte[9]),
            "is encrypted",
            "-----BEGIN RSA PRIVATE KEY-----\nProc-Type: 4,ENCRYPTED\nDEK-Info: AES-128-CBC,00\n\nAAAA\n-----END RSA PRIVATE KEY-----",
            "is encrypted",
            Certificates.pem("OPENSSH PRIVATE KEY", new byte[9]),
            "OPENSSH",
            "-----BEGIN PRIVATE KEY-----\n" + "A-".repeat(400_000),
            "is cut short",
            "-----BEGIN PRIVATE KEY-----\n!\n-----END PRIVATE KEY-----",
            "not Base64",
            " ".repeat(2 << 20),
            "over the limit",
            Files.readString(certificate),
            "holds no PEM private key");
    problems.forEach(
        (text, problem) ->
            assertThatThrownBy(() -> Credentials.checkKey(file(text), certificate))
                .hasMessageContaining(problem));
  }

  @Test
  void aPasswordFileIsReadAnewAndNeverQuoted() throws IOException {
    Credentials credentials =
        new Credentials("van", "s3cret", file("\uFEFFpäss word\r\n"), null, null, null);
    assertThat(credentials.presentPassword()).isEqualTo("päss word");
    file("renewed");
    assertThat(credentials.presentPassword()).isEqualTo("renewed");
    assertThat(credentials.toString()).doesNotContain("s3cret");
    Map.of("\n", "is empty", "s3cret\nmore", "several lines", "s3cret\7!", "control character")
        .forEach(
            (text, problem) ->
                assertThatThrownBy(() -> Credentials.checkPassword(file(text)))
                    .hasMessageContaining(problem)
                    .hasMessageNotContaining("s3cret"));
  }
}
