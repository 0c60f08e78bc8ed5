package org.packgate.cli.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PrinterTest {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final List<String> notices = new ArrayList<>();
  private Reports reports = printing(Lines::json, Long.MAX_VALUE);

  private Reports printing(Lines lines, long most) {
    return new Reports(
        (id, kind) -> true, new Printer(lines, out, most, notices::add), notices::add);
  }

  private boolean send(String topic, String json) {
    return reports.accept("packgate/" + topic, json.replace('\'', '"').getBytes(UTF_8), false);
  }

  private List<String> lines() {
    return out.toString(UTF_8).replace('"', '\'').lines().toList();
  }

  @Test
  void onlyTelemetryHasASeqAndOnlyWeGiveTheType() {
    send("a/telemetry", "{'id':'a','seq':1,'time':5,'V':3.50}");
    send("a/state", "{'id':'a','seq':1,'time':5,'V':3.5}");
    send("a/status", "{'state':'online','type':'x','seq':1,'more':[{'seq':2}]}");
    send("a/status", "");
    send("a/events", "[{'event':1},{'event':1},{'event':2}]");
    assertThat(lines())
        .containsExactly(
            "{'id':'a','seq':1,'time':5,'V':3.50}",
            "{'id':'a','type':'state','record':{'time':5,'V':3.5}}",
            "{'id':'a','type':'status','state':'online','more':[{}]}",
            "{'id':'a','type':'events','event':1}",
            "{'id':'a','type':'events','event':2}");
    assertThat(notices).isEmpty();
  }

  @Test
  void malformedMessagesAreAcknowledgedCountedAndSeldomTold() {
    List<String> bad =
        List.of(
            "{'id':'b','event':1}",
            "{'event':1}{}",
            "{}",
            "7",
            "null",
            "",
            "{'event':1,'x':1e999}",
            "{'event':1,'event':2}",
            "[".repeat(5000),
            "{'event':1,'x':" + "[".repeat(99) + "]".repeat(99) + "}");
    for (int i = 0; i < 100; i++) {
      assertThat(send("a/events", bad.get(i % bad.size()))).isTrue();
    }
    assertThat(lines()).isEmpty();
    assertThat(reports.skippedMessages()).isEqualTo(100);
    assertThat(notices)
        .hasSize(13)
        .first()
        .isEqualTo(
            "skipped a message on packgate/a/events, which is malformed: it does not have its topic's id");
  }

  @Test
  void textCannotSteerATerminal() {
    send("a/status", "{'reason':'\\u001b[2J\\u009b\\u202eü'}");
    send("\u202e/status", "x");
    assertThat(lines().get(0)).endsWith("'\\u001B[2J\\u009b\\u202eü'}");
    assertThat(notices.get(0)).contains("packgate/\\u202e/status");
  }

  @Test
  void aMessageIsAcknowledgedOnlyWhenAllOfItIsOut() {
    reports = printing(Lines::json, 2);
    assertThat(send("a/events", "{'event':1}")).isTrue();
    assertThat(send("a/events", "[{'event':2},{'event':3}]")).isFalse();
    assertThat(send("a/events", "{'event':4}")).isFalse();
    assertThat(lines()).hasSize(2);
  }

  @Test
  void aClosedOutputTakesNothing() throws IOException {
    OutputStream closed = OutputStream.nullOutputStream();
    closed.close();
    Printer printer = new Printer(Lines::json, closed, 9, notices::add);
    assertThat(
            printer.read("a", Kind.STATUS, List.of(new Report("a", Kind.STATUS, Map.of())), false))
        .isFalse();
    assertThat(printer.isDone()).isTrue();
    assertThatThrownBy(printer::check).hasMessageContaining("closed");
  }

  @Test
  void lineProtocolIsEscapedAndEveryPointHasItsOwnTime() {
    reports = printing(new InfluxLines(InstantSource.fixed(Instant.ofEpochSecond(7))), 9);
    send(
        "a b,c=\\/telemetry",
        "{'id':'a b,c=\\\\','seq':4,'time':1800000000.01,'V':3,'Cells':[3.1,null,3.2],'_x':1}");
    send("a/telemetry", "{'id':'a','seq':1,'time':5,'clock':'elapsed'}");
    send("a/alarms", "{'active':[{'message':'\\'x\\'\\n\\\\'}],'ended':[]}");
    send("a/events", "{'event':12,'time':9}");
    send("a/status", "{}");
    assertThat(lines())
        .containsExactly(
            "packgate_telemetry,id=a\\ b\\,c\\=/ seq=4i,V=3,Cells.count=3,Cells.1=3.1,Cells.3=3.2 1800000000010000000",
            "packgate_telemetry,clock=elapsed,id=a seq=1i,elapsed=5 7000000000",
            "packgate_alarms,id=a active.count=1,active.1.message='\\'x\\'"
                + "\\\\"
                + "u000a\\\\',ended.count=0 7000001000",
            "packgate_events,id=a event=12 9000000012");
  }
}
