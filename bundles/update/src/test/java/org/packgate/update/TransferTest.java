package org.packgate.update;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.packgate.lib.release.Hashes;
import org.packgate.lib.release.Item;
import org.packgate.lib.release.Parcel;
import org.packgate.lib.release.Release;
import org.packgate.lib.release.Report.State;
import org.packgate.lib.release.UpdateTopics;
import org.packgate.lib.release.delta.Delta;

class TransferTest extends WithVehicle {
  private final byte[] base = bytes(1, 40_000);
  private final byte[] target = Arrays.copyOf(base, 40_100);

  private void install(byte[] content) throws IOException {
    launcher.stored.put(Hashes.of(content), Files.write(folder.resolve("installed"), content));
  }

  private Item patched(byte[] delta) {
    broker.put(delta);
    return new Item(
        Item.Kind.BUNDLE,
        FakeLauncher.BUNDLE,
        Parcel.of(target),
        new Item.Patch(Hashes.of(base), Parcel.of(delta)));
  }

  @Test
  void noChunkIsFetchedTwiceThroughALostLinkAndATornWrite() throws IOException {
    broker.chunksLeft = 3;
    Item jar = jar(2);
    byte[] release = send(signed(jar));
    broker.cut();
    run(5);
    broker.chunksLeft = 3;
    connect();
    assertThat(news(release).received()).isPositive().isLessThan(news(release).total());
    Files.write(
        folder.resolve("update/parts/" + jar.whole().sha256()),
        new byte[100],
        StandardOpenOption.APPEND);
    broker.chunksLeft = 99;
    boot();
    run(11);
    assertThat(launcher.hash).isEqualTo(jar.whole().sha256());
    assertThat(broker.fetched).hasSize(10).doesNotHaveDuplicates();
    assertThat(folder.resolve("update/parts")).isEmptyDirectory();
  }

  @Test
  void whatTheBoxHasIsNotFetched() throws IOException {
    install(base);
    commits(signed(jar(1)));
    assertThat(broker.fetched).isEmpty();
  }

  @Test
  void aDeltaIsAllThatTravels() throws IOException {
    install(base);
    commits(signed(patched(Delta.make(base, target))));
    assertThat(launcher.hash).isEqualTo(Hashes.of(target));
    assertThat(broker.fetched).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"no base", "no delta", "another target", "damaged chunk"})
  void aDeltaOfNoUseBringsARequestForTheWholeFile(String fault) throws IOException {
    install(fault.equals("no base") ? new byte[1] : base);
    Item item =
        patched(
            fault.equals("no delta")
                ? bytes(5, 99)
                : Delta.make(base, fault.equals("another target") ? base : target));
    if (fault.equals("damaged chunk")) {
      broker.put(UpdateTopics.part(item.patch().delta(), 0), new byte[9]);
    }
    byte[] release = send(signed(item));
    broker.fetched.clear();
    boot();
    assertThat(news(release).wants()).containsExactly(Hashes.of(target));
    assertThat(broker.fetched).isEmpty();
    run(61);
    expect(release, State.RECEIVING, "the broker has not sent command/parts/");
    broker.put(target);
    run(11);
    expect(release, State.COMMITTED, "");
    assertThat(launcher.hash).isEqualTo(Hashes.of(target));
  }

  @Test
  void ourOwnDamagedCopyIsFetchedAgain() throws IOException {
    broker.chunksLeft = 3;
    Item jar = jar(2);
    send(signed(jar));
    Files.write(
        folder.resolve("update/parts/" + jar.whole().sha256()), new byte[3 * Parcel.CHUNK_BYTES]);
    broker.chunksLeft = 99;
    boot();
    assertThat(launcher.hash).isEqualTo(jar.whole().sha256());
  }

  @Test
  void aChunkThatStaysDamagedEndsInARefusal() throws IOException {
    Item jar = jar(2);
    broker.retained.get(UpdateTopics.part(jar.whole(), 4))[7]++;
    expect(send(signed(jar)), State.REFUSED, "its chunk 4 is damaged");
    assertThat(launcher.begun).isEmpty();
    assertThat(folder.resolve("update/parts")).isEmptyDirectory();
  }

  @Test
  void aBrokerThatForbidsChunksIsNotAskedForEver() throws IOException {
    broker.refusesFetches = true;
    byte[] release = send(signed(jar(1)));
    run(61);
    expect(release, State.REFUSED, "does not let the vehicle read");
  }

  @Test
  void tooLittleSpaceIsRefusedWithBothFigures() {
    assertThatThrownBy(() -> Transfer.requireSpace(4096, 1024))
        .hasMessageContaining("needs 4 KB, and 1 KB are free");
  }

  @Test
  void aReleaseWaitsForParkingThroughAReboot() throws IOException {
    byte[] release = send(signed(jar(1), Release.Flag.PARKED));
    boot();
    run(600);
    expect(release, State.WAITING, "parked");
    status.put("in_use", false);
    run(16);
    expect(release, State.COMMITTED, "");
    assertThat(broker.fetched).hasSize(10);
  }
}
