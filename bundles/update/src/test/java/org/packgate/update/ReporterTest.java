package org.packgate.update;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.packgate.lib.release.Hashes;
import org.packgate.lib.release.Inventory;
import org.packgate.lib.release.Item;
import org.packgate.lib.release.Keys;
import org.packgate.lib.release.Release;
import org.packgate.lib.release.Report.State;
import org.packgate.lib.release.UpdateTopics;

class ReporterTest extends WithVehicle {
  @Test
  void idleItIsNeverDueAndAReconnectCostsOneSmallMessage() throws IOException {
    commits(signed(jar(1)));
    run(700);
    assertThat(dueMillis).isEqualTo(Worker.NEVER);
    broker.published.clear();
    connect();
    assertThat(broker.published).containsExactly(UpdateTopics.INVENTORY);
    assertThat(broker.retained.get(UpdateTopics.INVENTORY)).hasSizeLessThan(200);
  }

  @Test
  void aLocalInstallShowsInTheInventory() throws IOException {
    launcher.hash = Hashes.of(base());
    launcher.mode = "last_good";
    updater.bundlesChanged();
    run(0);
    assertThat(inventory().mode()).isEqualTo("last_good");
    assertThat(inventory().bundles()).containsValue(new Inventory.Jar("1.0.0", launcher.hash));
  }

  private static byte[] base() {
    return bytes(9, 9);
  }

  @Test
  void whatABrokerHasLostIsSentOnRequestButNotWithoutLimit() throws IOException {
    broker.retained.clear();
    broker.published.clear();
    for (int i = 0; i < 50; i++) {
      updater.asked();
      run(0);
    }
    assertThat(inventory().keys()).containsExactly(Keys.fingerprint(KEYS.getPublic()));
    assertThat(broker.published).filteredOn(UpdateTopics.REPORT::equals).hasSize(5);
  }

  @Test
  void aShadowIsReportedEachMinuteInUseAndItsMethodIsChosenWhenPromoted() throws IOException {
    byte[] jar = bytes(3, 100);
    status.put("shadow", Map.of("method", "mine", "difference", 0.0123456));
    commits(signed(item(Item.Kind.SHADOW, FakeLauncher.BUNDLE, jar)));
    assertThat(broker.retained.get(UpdateTopics.SHADOW))
        .asString()
        .contains("\"difference\":0.01235");
    for (int minute = 0; minute < 6; minute++) {
      status.putAll(
          Map.of("in_use", minute < 3, "shadow", Map.of("method", "mine", "samples", minute)));
      run(60);
    }
    assertThat(broker.published).filteredOn(UpdateTopics.SHADOW::equals).hasSize(4);
    launcher.stored.put(Hashes.of(jar), Files.write(folder.resolve("shadow"), jar));
    Files.writeString(folder.resolve("packgate.estimation.cfg"), "# ours\nMethod = fused\n");
    commits(signed(Release.Flag.PROMOTE_SHADOW));
    assertThat(launcher.hash).isEqualTo(Hashes.of(jar));
    assertThat(launcher.files)
        .containsEntry(
            "packgate.estimation.cfg", Hashes.of("method = mine\n# ours\n".getBytes(UTF_8)));
    assertThat(broker.retained.get(UpdateTopics.SHADOW)).isEmpty();
    expect(send(signed(Release.Flag.DROP_SHADOW)), State.REFUSED, "no shadow is running");
  }

  @Test
  void aShadowThatFailsOnTrialIsRolledBack() throws IOException {
    status.put("shadow", Map.of("method", "mine", "failure", "threw"));
    expect(
        send(signed(item(Item.Kind.SHADOW, FakeLauncher.BUNDLE, base()))),
        State.ROLLED_BACK,
        "the shadow threw");
  }

  @Test
  void theAuditLogLastsIsCappedAndCannotBeFlushedByStrangers() throws Exception {
    byte[] release = signed(jar(1));
    commits(release);
    for (int i = 0; i < 300; i++) {
      send(bytes(i, 50));
    }
    updater.close();
    boot();
    assertThat(updater.status()).containsEntry("state", "committed").containsEntry("counter", 1L);
    Audit audit = new Audit(folder.resolve("update"));
    assertThat(audit.recent(999)).hasSize(2 + Audit.MOST_TURNED_AWAY);
    assertThat(audit.recent(999).get(1).get("state")).isEqualTo("committed");
    for (int i = 0; i < Audit.MOST_ENTRIES; i++) {
      audit.record(Job.of(release, State.REFUSED));
    }
    assertThat(audit.recent(999)).hasSize(Audit.MOST_ENTRIES);
  }
}
