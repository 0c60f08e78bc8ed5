package org.packgate.uplink.gprs;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.packgate.api.settings.ChecksSettings;
import org.packgate.api.settings.SettingsCheck;
import org.packgate.lib.live.port.PortName;

/** Refuses a port that is none, and text that would not stay text in an AT command. */
@ChecksSettings(pid = GprsBearer.PID)
public final class GprsCheck implements SettingsCheck {
  private static final List<String> BAUDS =
      List.of("9600", "19200", "38400", "57600", "115200", "230400", "460800");

  @Override
  public Map<String, String> problems(Proposal proposal) {
    Map<String, String> problems = new HashMap<>();
    PortName.problem(proposal.configFolder(), proposal.get("port"))
        .ifPresent(text -> problems.put("port", text));
    if (!BAUDS.contains(proposal.get("baud"))) {
      problems.put("baud", "is not one of " + String.join(", ", BAUDS));
    }
    if (!AtText.isName(proposal.get("apn"))) {
      problems.put("apn", AtText.NAME_RULE);
    }
    for (String key : List.of("apn.user", "apn.password")) {
      if (!AtText.isText(proposal.get(key))) {
        problems.put(key, AtText.TEXT_RULE);
      }
    }
    if (!proposal.get("pin").isEmpty() && !AtText.isPin(proposal.get("pin"))) {
      problems.put("pin", "must be 4 to 8 digits");
    }
    return problems;
  }
}
