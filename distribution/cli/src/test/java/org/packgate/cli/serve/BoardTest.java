package org.packgate.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.packgate.cli.fleet.Reports;

class BoardTest {
  private static final long START = 1_800_000_000;
  private double seconds;
  private final Board board =
      new Board(() -> seconds, () -> Instant.ofEpochSecond(START + (long) seconds));
  private final Reports inbox =
      new Reports(
          (id, kind) -> true,
          (id, kind, reports, retained) -> {
            board.read(id, kind, reports, retained);
            return true;
          },
          notice -> {
            throw new AssertionError(notice);
          });

  private void send(String topic, String json, boolean retained) {
    inbox.accept("packgate/" + topic, json.replace('\'', '"').getBytes(UTF_8), retained);
  }

  private void record(String id, int seq, long time, String more) {
    send(
        id + "/telemetry",
        "{'id':'" + id + "','seq':" + seq + ",'time':" + time + more + "}",
        false);
  }

  private Map<String, @Nullable Object> van() {
    return Objects.requireNonNull(board.details("van", true));
  }

  private List<?> times() {
    return (List<?>)
        Objects.requireNonNull(
            ((Map<?, ?>) Objects.requireNonNull(van().get("history"))).get("time"));
  }

  @Test
  void neitherRetainedMessageNorLastWillIsContact() {
    send("van/status", "{'state':'online'}", true);
    send(
        "van/state",
        "{'id':'van','seq':1,'time':5,'clock':'elapsed','StateOfCharge.Current':40}",
        true);
    assertThat(van())
        .containsEntry("condition", "unconfirmed")
        .containsEntry("contact_age_s", null)
        .containsEntry("soc", 0.4);
    send("van/status", "{'state':'offline','reason':'lost'}", false);
    assertThat(van()).containsEntry("condition", "offline").containsEntry("contact_age_s", null);
  }

  @Test
  void silenceGoesStaleSoonerInUseThanParked() {
    record("van", 1, START, ",'Activity':1");
    record("bus", 1, START, ",'Activity':0");
    seconds = 301;
    assertThat(board.summaries(true))
        .extracting(each -> each.get("condition"))
        .containsExactly("live", "stale");
    assertThat(van()).containsEntry("contact_age_s", 301L);
    seconds = 2401;
    assertThat(board.summaries(true))
        .extracting(each -> each.get("condition"))
        .containsExactly("stale", "stale");
    assertThat(board.summaries(false))
        .extracting(each -> each.get("condition"))
        .containsOnly("unknown");
  }

  @Test
  void oldRecordIsStaleThoughItHasJustCome() {
    record("van", 1, START - 86_400, "");
    assertThat(van()).containsEntry("condition", "stale").containsEntry("contact_age_s", 0L);
  }

  @Test
  void backlogDoesNotReplaceNewerState() {
    send(
        "van/state",
        "{'id':'van','seq':9,'time':"
            + START
            + ",'StateOfCharge.Current':40,'RemainingLife.Cycles':700}",
        false);
    record("van", 1, START - 100, ",'StateOfCharge.Current':90");
    assertThat(van()).containsEntry("soc", 0.4);
    record("van", 10, START + 1, "");
    assertThat(van()).containsEntry("soc", null).containsEntry("rul_cycles", 700.0);
  }

  @Test
  void historyIsBoundedAndHasNoDuplicates() {
    for (int seq = 1; seq <= 700; seq++) {
      record("van", seq, START + seq, "");
    }
    record("van", 650, START + 650, "");
    assertThat(times()).hasSize(600).last().isEqualTo(START + 700.0);
    for (int other = 0; other < Board.MOST_HISTORIES; other++) {
      record("bus" + other, 1, START, "");
    }
    assertThat(times()).isEmpty();
  }

  @Test
  void clearingItsMessagesRemovesAVehicle() {
    send("van/status", "{'state':'online'}", true);
    send("van/status", "", false);
    assertThat(board.summaries(true)).isEmpty();
  }
}
