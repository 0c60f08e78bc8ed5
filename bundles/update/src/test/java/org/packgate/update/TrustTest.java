package org.packgate.update;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.packgate.lib.release.Item;
import org.packgate.lib.release.Keys;
import org.packgate.lib.release.Release;
import org.packgate.lib.release.Report.State;
import org.packgate.lib.release.SignedRelease;

class TrustTest extends WithVehicle {
  private byte[] byOther(Item item) {
    return SignedRelease.sign(release(List.of(item), List.of()), OTHER);
  }

  private byte[] rotation(Item... items) {
    return SignedRelease.sign(release(List.of(items), List.of(OTHER.getPublic())), KEYS);
  }

  @Test
  void withNoKeyNothingIsTaken() throws IOException {
    Files.delete(folder.resolve("fleet.pub"));
    expect(send(signed(jar(1))), State.REFUSED, "no trusted key");
    assertThat(updater.warnings()).singleElement().asString().contains("fleet.pub: no such file");
  }

  @Test
  void aRetiredKeyReturnsNeitherByRollbackNorByDamage() throws IOException {
    commits(rotation(jar(1)));
    assertThat(inventory().keys()).containsExactly(Keys.fingerprint(OTHER.getPublic()));
    commits(SignedRelease.sign(release(List.of(), List.of(), Release.Flag.PREVIOUS), OTHER));
    assertThat(launcher.begun.get(1)).containsEntry("previous", true);
    damage("keys");
    boot();
    expect(send(signed(jar(2))), State.REFUSED, "wrong key");
    commits(byOther(jar(2)));
    damage("keys", "keys.previous");
    boot();
    expect(send(signed(jar(3))), State.REFUSED, "no trusted key");
    trustFile(OTHER);
    commits(byOther(jar(3)));
  }

  @Test
  void keysOfAReleaseThatFailsNeverCount() throws IOException {
    send(rotation(jar(1)));
    byte[] early = send(byOther(jar(2)));
    launcher.rollBack("it failed");
    run(1);
    expect(early, State.REFUSED, "wrong key");
    commits(signed(jar(2)));
  }

  @Test
  void keysComeIntoForceAfterAPowerCutAtTheCommit() throws IOException {
    launcher.fatal = "commit";
    send(rotation(jar(1)));
    assertThatThrownBy(() -> run(11)).isInstanceOf(FakeLauncher.PowerCut.class);
    boot();
    expect(send(signed(jar(2))), State.REFUSED, "wrong key");
    commits(byOther(jar(2)));
  }

  @Test
  void aNewKeyFileIsARotationToo() throws IOException {
    byte[] release = send(signed(file("fleet.pub")));
    trustFile(OTHER);
    boot();
    run(11);
    expect(release, State.COMMITTED, "");
    trustFile(KEYS);
    expect(send(signed(jar(2))), State.REFUSED, "wrong key");
    commits(byOther(jar(2)));
  }

  @Test
  void aReleaseThatLeavesNoKeyIsRolledBack() throws IOException {
    byte[] release = send(signed(file("fleet.pub")));
    Files.writeString(folder.resolve("fleet.pub"), "");
    boot();
    expect(release, State.ROLLED_BACK, "no trusted key");
  }
}
