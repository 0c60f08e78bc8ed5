package org.packgate.cli.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.packgate.cli.release.Depot.NEW;
import static org.packgate.cli.release.Depot.OLD;
import static org.packgate.cli.release.Depot.draft;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.packgate.cli.release.Outcome.Result;
import org.packgate.lib.release.Hashes;
import org.packgate.lib.release.Item;
import org.packgate.lib.release.Keys;
import org.packgate.lib.release.Parcel;
import org.packgate.lib.release.Release;
import org.packgate.lib.release.Report;
import org.packgate.lib.release.Report.State;
import org.packgate.lib.release.SignedRelease;
import org.packgate.lib.release.UpdateTopics;

class DeliveryTest {
  private static final Policy WAIT = new Policy(1, 3, 0, Policy.Offline.WAIT, true);
  private static final Policy NO_WAIT = new Policy(1, 3, 0, Policy.Offline.WAIT, false);

  private final Depot depot;

  DeliveryTest(@TempDir Path folder) {
    depot = new Depot(folder);
    depot.add("van", "online");
  }

  private Outcome end(Rollout rollout) throws Exception {
    assertThat(depot.run(rollout, 10)).isTrue();
    return rollout.finish(depot.seconds).get(0);
  }

  @Test
  void wholeJarFollowsOnlyWhenTheVehicleWantsItAndAllIsClearedAtTheEnd() throws Exception {
    Rollout rollout = depot.start(draft(NEW), WAIT, "van");
    assertThat(depot.parts()).hasSize(1);
    depot.answer("van", State.RECEIVING, Hashes.of(NEW));
    depot.run(rollout, 1);
    assertThat(depot.parts()).hasSize(1 + 3);
    depot.answer("van", State.ROLLED_BACK);
    assertThat(end(rollout).words()).isEqualTo("rolled back: its reason");
    assertThat(depot.retained.keySet()).noneMatch(topic -> topic.contains("command"));
  }

  @Test
  void nothingIsSentToAVehicleThatRunsIt() throws Exception {
    assertThat(end(depot.start(draft(OLD), WAIT, "van")).result()).isEqualTo(Result.UP_TO_DATE);
    assertThat(depot.published).isEmpty();
  }

  @Test
  void inventoryIsNotTakenAsProofWhileAnotherReleaseWaits() throws Exception {
    depot.start(draft(NEW), NO_WAIT, "van");
    long first = depot.release("van").counter();
    depot.start(draft(OLD), WAIT, "van");
    assertThat(depot.release("van").counter()).isEqualTo(first + 1);
    assertThat(depot.release("van").items().get(0).whole()).isEqualTo(Parcel.of(OLD));
    assertThat(depot.parts()).hasSize(1);
  }

  @Test
  void untrustedKeyIsLeftToTheVehicleUnlessItWouldDisplaceARelease() throws Exception {
    depot.key = Keys.generate();
    depot.start(draft(OLD), WAIT, "van");
    assertThat(depot.addressed()).containsExactly("van");
    depot.key = Depot.KEY;
    depot.start(draft(NEW), NO_WAIT, "van");
    byte[] waiting = depot.message("van");
    depot.key = Keys.generate();
    assertThat(end(depot.start(draft(OLD), WAIT, "van")).words()).contains("failed: wrong key");
    assertThat(depot.message("van")).isEqualTo(waiting);
    assertThat(depot.parts()).hasSize(1 + 3);
  }

  @Test
  void sameCommandFollowsWhatAStoppedOneLeftAndClearsIt() throws Exception {
    assertThat(depot.start(draft(NEW), WAIT, "van").finish(depot.seconds).get(0).result())
        .isEqualTo(Result.UNFINISHED);
    assertThat(depot.parts()).hasSize(1 + 3);
    byte[] left = depot.message("van");
    depot.answer("van", State.RECEIVING);
    Rollout again = depot.start(draft(NEW), WAIT, "van");
    assertThat(depot.message("van")).isEqualTo(left);
    depot.answer("van", State.COMMITTED);
    assertThat(end(again).result()).isEqualTo(Result.COMMITTED);
    assertThat(depot.retained.keySet()).noneMatch(topic -> topic.contains("command"));
  }

  @Test
  void allIsPublishedAgainToABrokerThatForgot() throws Exception {
    depot.link("van", "offline");
    Rollout rollout = depot.start(draft(NEW), WAIT, "van");
    List<String> parts = depot.parts();
    byte[] message = depot.message("van");
    depot.retained.clear();
    depot.connection++;
    depot.run(rollout, 3);
    assertThat(depot.parts()).hasSize(1 + 3).isEqualTo(parts);
    assertThat(depot.message("van")).isEqualTo(message);
    depot.link("van", "online");
    depot.run(rollout, 3);
    assertThat(depot.published).containsOnlyOnce("packgate/van/command/update/ask");
  }

  @Test
  void anotherOperatorsReleaseIsNotCleared() throws Exception {
    depot.link("van", "offline");
    Rollout rollout = depot.start(draft(NEW), WAIT, "van");
    byte[] other =
        SignedRelease.sign(
            Release.of(
                5_000_000, "van", List.of(new Item(Item.Kind.SHADOW, "x", Parcel.of(NEW), null))),
            Depot.KEY);
    depot.say("van", UpdateTopics.RELEASE, other);
    assertThat(end(rollout).result()).isEqualTo(Result.REPLACED);
    assertThat(depot.message("van")).isEqualTo(other);
    assertThat(depot.parts()).hasSize(3);
  }

  @Test
  void vehicleWithNoUpdaterFailsInSeconds() throws Exception {
    depot.link("bare", "online");
    assertThat(end(depot.start(draft(NEW), WAIT, "bare")).words()).contains("no updater");
    assertThat(depot.published).contains("packgate/bare/command/update/ask");
    assertThat(depot.addressed()).isEmpty();
  }

  @Test
  void lostInventoryIsAskedForBeforeABaseIsChosen() throws Exception {
    depot.say("van", UpdateTopics.INVENTORY_BASE, new byte[0]);
    Rollout rollout = depot.start(draft(NEW), WAIT, "van");
    assertThat(depot.published).containsExactly("packgate/van/command/update/ask");
    depot.runs("van", OLD);
    depot.run(rollout, 1);
    assertThat(depot.release("van").items().get(0).patch()).isNotNull();
  }

  @Test
  void renamedVehicleIsFollowedUnderItsNewId() throws Exception {
    Draft draft = new Draft();
    draft.contents.add(
        new Content(
            Item.Kind.FILE,
            "packgate.pack.cfg",
            "# id = no\r\nID = \"bus 2\" # new\r\n".getBytes(UTF_8)));
    Rollout rollout = depot.start(draft, WAIT, "van");
    depot.answer("van", State.TRIAL);
    depot.say(
        "bus 2",
        UpdateTopics.REPORT,
        new Report(
                1,
                List.of(
                    new Report.Entry(SignedRelease.id(depot.message("van")), State.COMMITTED, "")))
            .write());
    assertThat(end(rollout).result()).isEqualTo(Result.COMMITTED);
    assertThat(depot.addressed()).isEmpty();
  }

  @Test
  void counterPassesTheVehiclesButNotAnAbsurdOne() throws Exception {
    depot.say("van", UpdateTopics.REPORT, new Report(Release.MOST_COUNTER - 1, List.of()).write());
    assertThat(end(depot.start(draft(NEW), WAIT, "van")).words()).contains("beyond belief");
    depot.say("van", UpdateTopics.REPORT, new Report(7_000_000, List.of()).write());
    depot.start(draft(NEW), WAIT, "van");
    assertThat(depot.release("van").counter()).isEqualTo(7_000_001);
  }
}
