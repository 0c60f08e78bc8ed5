package org.packgate.lib.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KeyFilesTest {
  /** The key of RFC 8410, sections 10.1 and 10.3. */
  private static final String PUBLIC =
      "-----BEGIN PUBLIC KEY-----\nMCowBQYDK2VwAyEAGb9ECWmEzf6FQbrBZ9w7lshQhqowtrbLDFw4rXAxZuE=\n-----END PUBLIC KEY-----\n";

  private static final String PRIVATE =
      "-----BEGIN PRIVATE KEY-----\nMC4CAQAwBQYDK2VwBCIEINTuctv5E1hK1bbY8fdp+K06/nwoy/HU++CXqI9EdVhC\n-----END PRIVATE KEY-----\n";

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("key"), text);
  }

  @Test
  void theStandardsPrivateKeyGivesItsPublicKey() throws IOException {
    KeyPair pair = KeyFiles.readPrivate(file(PRIVATE));
    assertThat(KeyFiles.pem(pair.getPublic())).isEqualTo(PUBLIC);
    assertThat(KeyFiles.pem(pair.getPrivate())).isEqualTo(PRIVATE);
  }

  @Test
  void keysAreReadAsPeopleSaveThem() throws IOException {
    String text =
        "Depot\r\n"
            + PUBLIC.replace("\n", " \r\n  ")
            + KeyFiles.pem(Keys.generate().getPublic()).replace("\n", "\\n");
    assertThat(
            KeyFiles.readPublic(
                Files.writeString(folder.resolve("wide"), text, StandardCharsets.UTF_16)))
        .hasSize(2)
        .first()
        .extracting(KeyFiles::pem)
        .isEqualTo(PUBLIC);
  }

  @Test
  void aWrongFileIsExplained() {
    assertThatThrownBy(() -> KeyFiles.readPublic(file(PRIVATE)))
        .hasMessageContaining("but a block PRIVATE KEY; give the fleet.pub");
    assertThatThrownBy(() -> KeyFiles.readPublic(file("\n" + PUBLIC.substring(0, 50))))
        .hasMessageContaining("key:2: the key is cut short");
    assertThatThrownBy(() -> KeyFiles.readPublic(file(PUBLIC.replace("K2Vw", "K2Vu"))))
        .hasMessageContaining("not Ed25519");
  }
}
