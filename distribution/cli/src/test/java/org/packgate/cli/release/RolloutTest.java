package org.packgate.cli.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.packgate.cli.release.Depot.NEW;
import static org.packgate.cli.release.Depot.draft;

import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.packgate.cli.release.Policy.Offline;
import org.packgate.lib.release.Release;
import org.packgate.lib.release.Report.State;

class RolloutTest {
  private final Depot depot;

  RolloutTest(@TempDir Path folder) {
    depot = new Depot(folder);
  }

  /** Vehicles in capitals are offline. */
  private Rollout start(String letters, double mostFailures, Offline offline) throws Exception {
    String[] ids = letters.chars().mapToObj(Character::toString).toArray(String[]::new);
    Stream.of(ids)
        .forEach(id -> depot.add(id, Character.isUpperCase(id.charAt(0)) ? "offline" : "online"));
    return depot.start(draft(NEW), new Policy(1, 2, mostFailures, offline, true), ids);
  }

  private void wave(Rollout rollout, String expected, State... answers) throws Exception {
    assertThat(String.join("", depot.addressed())).isEqualTo(expected);
    for (int i = 0; i < answers.length; i++) {
      depot.answer(expected.substring(i, i + 1), answers[i]);
    }
    depot.run(rollout, 3);
  }

  private String results(Rollout rollout) throws Exception {
    assertThat(depot.run(rollout, 1)).isTrue();
    return rollout.finish(depot.seconds).stream()
        .map(each -> each.result().words())
        .collect(Collectors.joining(", "));
  }

  @Test
  void wavesGrowAndStopPastTheFailureRate() throws Exception {
    Rollout rollout = start("abcdefgh", 0.4, Offline.WAIT);
    wave(rollout, "a", State.COMMITTED);
    wave(rollout, "bc", State.COMMITTED, State.REFUSED);
    wave(rollout, "defg", State.ROLLED_BACK, State.ROLLED_BACK, State.COMMITTED, State.COMMITTED);
    assertThat(results(rollout))
        .isEqualTo(
            "committed, committed, refused, rolled back, rolled back, committed, committed, not sent");
    assertThat(depot.notices).contains("the rollout stopped when 3 of 7 had failed");
  }

  @Test
  void offlineVehiclesGoLastAndCanBeLeft() throws Exception {
    Rollout rollout = start("ABc", 0, Offline.LEAVE);
    wave(rollout, "c", State.COMMITTED);
    assertThat(results(rollout)).isEqualTo("left, left, committed");
    assertThat(depot.parts()).hasSize(2 * (1 + 3));
  }

  @Test
  void offlineVehiclesCanBeSkipped() throws Exception {
    Rollout rollout = start("Ab", 0, Offline.SKIP);
    wave(rollout, "b", State.COMMITTED);
    assertThat(results(rollout)).isEqualTo("skipped, committed");
    assertThat(depot.addressed()).isEmpty();
  }

  @Test
  void unprovedReleaseIsLeftForOneWaveAndIsCancelledWhenAnotherVehicleFails() throws Exception {
    Rollout rollout = start("ABC", 0, Offline.WAIT);
    depot.run(rollout, 200);
    assertThat(depot.addressed()).containsExactly("A");
    depot.link("C", "online");
    depot.run(rollout, 2);
    depot.answer("C", State.ROLLED_BACK);
    assertThat(results(rollout)).isEqualTo("withdrawn, not sent, rolled back");
    assertThat(depot.release("A").flags()).containsExactly(Release.Flag.CANCEL);
    assertThat(depot.parts()).isEmpty();
  }

  @Test
  void vehicleThatFallsSilentOnTrialHoldsTheRollout() throws Exception {
    Rollout rollout = start("ab", 0, Offline.LEAVE);
    wave(rollout, "a", State.TRIAL);
    depot.link("a", "offline");
    assertThat(depot.run(rollout, 1000)).isFalse();
    assertThat(depot.addressed()).containsExactly("a");
  }
}
