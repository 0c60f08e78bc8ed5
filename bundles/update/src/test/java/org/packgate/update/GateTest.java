package org.packgate.update;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.packgate.lib.release.Item;
import org.packgate.lib.release.Report.State;

class GateTest extends WithVehicle {
  private byte[] release;

  private void begin(Item item) {
    release = send(signed(item));
  }

  private void ends(int seconds, State state, String reason) throws IOException {
    run(seconds - 1);
    assertThat(launcher.mode).isEqualTo("trial");
    run(2);
    connect();
    expect(release, state, reason);
  }

  private void fail(String bundle) {
    status.put("failures", List.of(Map.of("bundle", bundle, "reason", "threw")));
  }

  @Test
  void aHealthyReleaseCommitsAfterTenSeconds() throws IOException {
    begin(jar(1));
    ends(10, State.COMMITTED, "");
  }

  @Test
  void theLaunchersObjectionIsPassedOn() throws IOException {
    launcher.objection = "it does not resolve";
    expect(send(signed(jar(1))), State.REFUSED, "it does not resolve");
  }

  @Test
  void aNewFailureRollsBackAtOnce() throws IOException {
    begin(jar(1));
    fail("org.example.other");
    run(1);
    expect(release, State.ROLLED_BACK, "org.example.other threw");
  }

  @Test
  void whatWasBrokenBeforeIsNoReason() throws IOException {
    fail("org.example.other");
    status.put("waiting_for", List.of("a source"));
    launcher.state = "RESOLVED";
    commits(signed(jar(1)));
  }

  @Test
  void aBundleThatHasStoppedFails() throws IOException {
    begin(jar(1));
    launcher.state = "RESOLVED";
    ends(10, State.ROLLED_BACK, "is not active");
  }

  @Test
  void aMissingStageFails() throws IOException {
    begin(jar(1));
    status.put("waiting_for", List.of("estimation"));
    ends(10, State.ROLLED_BACK, "waiting for estimation");
  }

  @Test
  void aStepFailsUnlessTheCellHasChanged() throws IOException {
    trial.put("largest_step", 0.1);
    expect(send(signed(jar(1))), State.ROLLED_BACK, "jumped by 10.0 points, where 2.0 are allowed");
    begin(file("packgate.pack.cfg"));
    ends(10, State.COMMITTED, "moved the state of charge by 10.0 points");
  }

  @Test
  void aChargeThatIsNoLongerKnownFails() throws IOException {
    begin(jar(1));
    status.remove("soc");
    ends(10, State.ROLLED_BACK, "no longer known");
  }

  @Test
  void samplesThatStopFail() throws IOException {
    begin(jar(1));
    run(9);
    sampling = false;
    ends(71, State.ROLLED_BACK, "samples have stopped");
  }

  @Test
  void aSleepingVehicleCommitsWithARemark() throws IOException {
    sampling = false;
    status.put("stale", true);
    begin(jar(1));
    ends(10, State.COMMITTED, "no sample was seen");
  }

  @Test
  void aLogThatEndsIsNoFailure() throws IOException {
    begin(jar(1));
    sampling = false;
    status.put("source", Map.of("state", "finished"));
    ends(10, State.COMMITTED, "");
  }

  @Test
  void aParkedVehiclesNewSourceMustGiveASample() throws IOException {
    sampling = false;
    status.putAll(Map.of("in_use", false, "sample_age_s", 40.0));
    begin(file("packgate.acquisition.can.cfg"));
    ends(80, State.ROLLED_BACK, "samples have stopped");
  }

  @ParameterizedTest
  @CsvSource({"system, 30", "gprs, 240"})
  void aBrokerThatIsNotReachedAgainUndoesTheRelease(String route, int seconds) throws IOException {
    status.put("uplink", Map.of("route", route));
    begin(file("packgate.uplink.mqtt.cfg"));
    broker.cut();
    status.put("warnings", List.of("no link to the broker at tcp://127.0.0.1:1"));
    ends(seconds, State.ROLLED_BACK, "within " + seconds + " s: no link to the broker at");
  }

  @Test
  void aNewIdThatTheBrokersRulesDropIsUndone() throws IOException {
    begin(file("packgate.pack.cfg"));
    status.put("id", "lorry");
    broker.dropsWrites = true;
    broker.retained.clear();
    run(31);
    assertThat(launcher.files).isEmpty();
    broker.dropsWrites = false;
    status.put("id", "van");
    connect();
    expect(release, State.ROLLED_BACK, "broker was not reached");
  }

  @Test
  void aNewIdGetsTheOutcomeAndTheInventory() throws IOException {
    begin(file("packgate.pack.cfg"));
    status.put("id", "lorry");
    broker.retained.clear();
    connect();
    ends(10, State.COMMITTED, "the pack's id was van");
    assertThat(inventory().files()).containsOnlyKeys("packgate.pack.cfg");
  }

  @Test
  void anotherUpdaterEndsTheTrialByTheSameBaseline() throws IOException {
    fail("org.example.other");
    begin(jar(1));
    run(3);
    boot();
    ends(10, State.COMMITTED, "");
  }

  @ParameterizedTest
  @CsvSource({
    "locate, COMMITTED",
    "check, ROLLED_BACK",
    "!begin, ROLLED_BACK",
    "begin, ROLLED_BACK",
    "!commit, ROLLED_BACK",
    "commit, COMMITTED"
  })
  void aPowerCutEndsInAStateThatIsFinalAndTrue(String moment, State state) throws IOException {
    launcher.fatal = moment;
    release = signed(jar(1));
    assertThatThrownBy(() -> commits(release)).isInstanceOf(FakeLauncher.PowerCut.class);
    launcher.rollBack("interrupted");
    boot();
    send(release);
    run(11);
    expect(release, state, state == State.COMMITTED ? "" : "interrupted");
    assertThat(launcher.hash.equals(jar(1).whole().sha256())).isEqualTo(state == State.COMMITTED);
  }
}
