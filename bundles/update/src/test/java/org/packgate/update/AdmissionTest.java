package org.packgate.update;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.packgate.lib.release.Release;
import org.packgate.lib.release.Report.State;
import org.packgate.lib.release.SignedRelease;

class AdmissionTest extends WithVehicle {
  @Test
  void theSameMessageIsNoNewsUntilAnotherHasComeBetween() throws IOException {
    byte[] first = signed(jar(1));
    commits(first);
    boot();
    expect(send(first), State.COMMITTED, "");
    send(bytes(1, 50));
    expect(send(first), State.REFUSED, "replayed: this release has already ended, as committed");
    commits(signed(jar(2)));
    expect(send(first), State.REFUSED, "replayed: its counter, 1, is not above the vehicle's, 2");
    assertThat(launcher.begun).hasSize(2);
  }

  @Test
  void anotherVehiclesReleaseDoesNotRaiseTheCounter() throws IOException {
    expect(
        send(SignedRelease.sign(Release.of(99, "bus", List.of(jar(1))), KEYS)),
        State.REFUSED,
        "for another vehicle");
    commits(signed(jar(1)));
  }

  @Test
  void aFloodWritesNothingSaysLittleAndLeavesAWaitingReleaseAlone() throws IOException {
    byte[] waiting = send(signed(jar(1), Release.Flag.PARKED));
    Map<Path, String> before = disk();
    broker.published.clear();
    for (int i = 0; i < 500; i++) {
      send(bytes(i, 50));
    }
    run(61);
    assertThat(broker.published).hasSize(21);
    expect(bytes(499, 50), State.REFUSED, "unsigned");
    assertThat(disk()).isEqualTo(before);
    expect(send(waiting), State.WAITING, "parked");
  }

  @Test
  void aNewerReleaseReplacesOneThatWaitsAndQueuesBehindATrial() throws IOException {
    byte[] waiting = send(signed(jar(1), Release.Flag.PARKED));
    byte[] onTrial = send(signed(jar(2)));
    expect(waiting, State.REPLACED, SignedRelease.id(onTrial));
    byte[] last = send(signed(jar(3)));
    expect(last, State.QUEUED, "");
    run(11);
    expect(onTrial, State.COMMITTED, "");
    expect(last, State.TRIAL, "");
    run(11);
    assertThat(inventory().bundles().get(FakeLauncher.BUNDLE).sha256())
        .isEqualTo(jar(3).whole().sha256());
  }

  @Test
  void aCancellationWithdrawsWhatWaitsAndSwapsNothing() throws IOException {
    byte[] waiting = send(signed(jar(1), Release.Flag.PARKED));
    expect(send(signed(Release.Flag.CANCEL)), State.COMMITTED, "");
    expect(waiting, State.REPLACED, "");
    assertThat(launcher.begun).isEmpty();
    assertThat(folder.resolve("update/parts")).isEmptyDirectory();
  }

  @Test
  void theCounterOutlivesDamageToTheStore() throws IOException {
    byte[] old = signed(jar(1));
    commits(old);
    damage("release", "release.previous");
    boot();
    expect(send(old), State.REFUSED, "replayed");
  }

  @Test
  void whatWouldCutTheVehicleOffIsRefusedAtOnce() throws IOException {
    Release release =
        new Release(
            1,
            List.of("van"),
            List.of(),
            List.of(),
            List.of("packgate.update.cfg"),
            List.of(),
            Set.of(),
            0,
            List.of());
    expect(send(SignedRelease.sign(release, KEYS)), State.REFUSED, "could never be reached again");
  }

  @Test
  void aDiskThatCannotBeWrittenIsReported() throws IOException {
    Files.writeString(folder.resolve("update"), "in the way");
    expect(send(signed(jar(1))), State.REFUSED, "cannot write");
  }
}
