package org.packgate.tests.product;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.packgate.tests.Jars;

/** A release of the replay source whose key {@code speed} is now called {@code tempo}. */
class RenamedKeyIT extends WithOperator {
  private static final String REPLAY = "org.packgate.acquisition.replay";

  @Test
  void aBundleAndItsMigratedFileArriveTogetherAndGoBackTogether() throws Exception {
    configureDrive(3000, 1);
    startVehicle();
    String shipped = running(product, REPLAY);
    Path jar = withRenamedKey();

    release("update", jar).ends(1, "speed");
    assertThat(running(product, REPLAY)).isEqualTo(shipped);

    Path migrated =
        Files.writeString(
            scratch.resolve("packgate.acquisition.replay.cfg"), "file = drive.csv\ntempo = 2\n");
    release("update", jar, migrated).ends(0, "committed");
    assertThat(running(product, REPLAY)).isNotEmpty().isNotEqualTo(shipped);
    assertRunsWithNoComplaint();

    release("rollback").ends(0, "committed");
    assertThat(running(product, REPLAY)).isEqualTo(shipped);
    assertRunsWithNoComplaint();
  }

  /** Either bundle would refuse the other's key. */
  private void assertRunsWithNoComplaint() throws IOException {
    double before = Product.number(product.status(), "time_s");
    Map<String, Object> status = product.until(now -> Product.number(now, "time_s") > before);
    assertThat(status.get("warnings").toString()).doesNotContain("speed", "tempo");
  }

  /** The names are of one length, so the class files stay whole. */
  private Path withRenamedKey() throws IOException {
    Path shipped = product.shippedBundle("acquisition-replay");
    Map<String, byte[]> entries = new HashMap<>();
    try (ZipFile jar = new ZipFile(shipped.toFile())) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        if (entry.getName().contains("ReplayProvider")) {
          String bytes = new String(jar.getInputStream(entry).readAllBytes(), ISO_8859_1);
          entries.put(entry.getName(), bytes.replace("speed", "tempo").getBytes(ISO_8859_1));
        }
      }
    }
    return Jars.changed(shipped, scratch, Map.of(), entries);
  }
}
