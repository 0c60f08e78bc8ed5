package org.packgate.tests.product;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.packgate.lib.modem.Conditions;
import org.packgate.lib.modem.ModemPort;
import org.packgate.lib.release.Hashes;
import org.packgate.tests.Jars;

/** Sound releases that replace what the update itself depends on. */
@EnabledIfSystemProperty(named = WithOperator.FULL, matches = "true")
class LifelineIT extends WithOperator {
  private static final String COMMITTED = "committed";

  @Test
  void theUpdaterTheUplinkAndTheirSettingsAreReplacedUnderTheirOwnTrial() throws Exception {
    startVehicle();
    for (String bundle : List.of("update", "uplink-mqtt", "core")) {
      Path jar = Jars.rebuilt(product.shippedBundle(bundle), scratch, "new");
      release("update", jar).ends(0, COMMITTED);
      assertThat(running(product, "org.packgate." + bundle.replace('-', '.')))
          .isEqualTo(Hashes.of(jar));
    }
    assertThat(product.run("keygen", "--out", "new").exitCode()).isZero();
    release(
            "configure",
            Files.writeString(scratch.resolve("packgate.update.cfg"), "trusted.key = fleet.pub"),
            "new/fleet.pub")
        .ends(0, COMMITTED);
    release("rollback").ends(1, "wrong key");
    release("rollback", "--key", "new/fleet.key").ends(0, COMMITTED);
    release("update", rebuilt("old key")).ends(1, "wrong key");
    Path pack =
        Files.writeString(
            scratch.resolve("packgate.pack.cfg"), "id = lorry\ncell = generic-nmc\ncapacity = 3");
    release("configure", "--key", "new/fleet.key", pack).ends(0, COMMITTED);
    assertThat(product.status()).containsEntry("id", "lorry");
  }

  @Test
  void aLargeChangeCrossesGprsWithoutBreakingTheLink() throws Exception {
    configureDrive(3000, 1);
    configureLink(product, broker.url(), "route = modem", "format = compact");
    byte[] noise = new byte[60_000];
    new Random(1).nextBytes(noise);
    Path jar =
        Jars.changed(
            product.shippedBundle("estimation-fused"), scratch, Map.of(), Map.of("noise", noise));
    try (ModemPort port = Modems.plugIn(product, Conditions.GPRS)) {
      startVehicle();
      release("update", jar).ends(0, COMMITTED);
      assertThat(running(product, FUSED)).isEqualTo(Hashes.of(jar));
      assertThat(port.modem().restarts()).isZero();
      assertThat(broker.log().lines().filter(line -> line.contains(" as packgate-car ")))
          .hasSize(1);
    }
  }
}
