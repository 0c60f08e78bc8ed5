package org.packgate.cli.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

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
  void aVehicleWhoseMessagesAreClearedIsGone() throws IOException {
    send("van/status", "{'state':'online'}");
    assertThat(FleetText.json(fleet.vehicles()).replace('"', '\''))
        .isEqualTo(
            "{'vehicles':[{'id':'van','status':{'state':'online'},'state':null,'alarms':null}]}");
    send("van/status", "");
    assertThat(fleet.vehicles()).isEmpty();
  }
}
