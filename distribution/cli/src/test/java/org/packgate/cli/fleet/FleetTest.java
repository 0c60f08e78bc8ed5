package org.packgate.cli.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.packgate.lib.release.Inventory;

class FleetTest {
  private final Fleet fleet = new Fleet();

  private void send(String topic, String json) {
    new Reports((id, kind) -> true, fleet, notice -> {})
        .accept("packgate/" + topic, json.replace('\'', '"').getBytes(UTF_8), true);
  }

  @Test
  void theTableShowsWhatIsKnownAndMarksWhatIsNot() {
    send(
        "van/status",
        "{'state':'offline','reason':'lost','dropped':3,'budget':{'limit_bytes':2000,'used_bytes':500}}");
    send("van/alarms", "{'active':[{'kind':'hot'},{'kind':'\\u001b'}]}");
    send(
        "van/state",
        "{'id':'van','seq':1,'time':1800000000,'StateOfCharge.Current':50.04,'StateOfHealth':98,'RemainingLife.Cycles':812}");
    send("bus/state", "{'id':'bus','seq':1,'time':5,'clock':'elapsed','StateOfHealth':'good'}");
    send("car/alarms", "{'active':[]}");
    assertThat(FleetText.table(fleet.vehicles()).replaceAll("  +", "|").lines().skip(1))
        .containsExactly(
            "bus|?|?|clock not set|?|?|?|?|?|?",
            "car|?|none|?|?|?|?|?|?|?",
            "van|offline (lost)|hot, \\u001b|2027-01-15 08:00:00|50.0 %|98.0 %|812|?|3|25 %");
  }

  @Test
  void releasesShadowsAndBundlesAreShownAsText() {
    Inventory base =
        new Inventory(
            "normal",
            Map.of("a", new Inventory.Jar("1", "aa"), "b", new Inventory.Jar("1", "bb")),
            Map.of(),
            Map.of(),
            List.of());
    Inventory now =
        new Inventory(
            "last_good",
            Map.of("a", new Inventory.Jar("2", "cc")),
            Map.of(),
            Map.of("seq", "dd"),
            List.of());
    send("van/inventory/base", new String(base.writeBase(), UTF_8));
    send("van/inventory", new String(now.writeChanges(base), UTF_8));
    send(
        "van/update",
        "{'counter':5,'releases':[{'id':'r1','state':'rolled_back','reason':'\\u001b[2J'}]}");
    send(
        "van/shadow",
        "{'method':'blend','samples':9,'difference':-0.0123,'largest_difference':0.02}");
    assertThat(
            SoftwareText.tables(fleet.vehicles(), true)
                .replaceAll("  +", "|")
                .lines()
                .filter(line -> line.startsWith("van")))
        .containsExactly(
            "van|last good|r1|rolled back|\\u001b[2J",
            "van|blend|9|-1.23|?|2.00",
            "van|bundle|a|2|cc",
            "van|file|seq|dd");
  }

  @Test
  void aVehicleWhoseMessagesAreClearedIsGone() throws IOException {
    send("van/status", "{'state':'online'}");
    assertThat(FleetText.json(fleet.vehicles()).replace('"', '\''))
        .isEqualTo(
            "{'vehicles':[{'id':'van','status':{'state':'online'},'state':null,'alarms':null,'update':null,'shadow':null,'mode':null,'inventory':null}]}");
    send("van/status", "");
    assertThat(fleet.vehicles()).isEmpty();
  }
}
