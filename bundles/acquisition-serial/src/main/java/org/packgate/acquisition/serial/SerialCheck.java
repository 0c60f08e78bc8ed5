package org.packgate.acquisition.serial;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.packgate.api.settings.ChecksSettings;
import org.packgate.api.settings.SettingsCheck;
import org.packgate.lib.live.Provides;
import org.packgate.lib.live.port.PortName;

/** Refuses a port or a front end that could never give a reading. */
@ChecksSettings(pid = SerialSource.PID)
public final class SerialCheck implements SettingsCheck {
  private static final List<String> CHANNELS =
      List.of("adc.divider", "adc.current.sensitivity", "adc.ntc.ohms");
  private static final int LEAST_BAUD = 300;

  @Override
  public Map<String, String> problems(Proposal proposal) {
    Map<String, String> problems = new HashMap<>();
    PortName.problem(proposal.configFolder(), proposal.get("port"))
        .ifPresent(text -> problems.put("port", text));
    Provides.problem(proposal.get("provides")).ifPresent(text -> problems.put("provides", text));
    if (number(proposal, "baud") > 0 && number(proposal, "baud") < LEAST_BAUD) {
      problems.put("baud", "is below " + LEAST_BAUD + "; 9600 and 19200 are usual");
    }
    List<String> fitted = CHANNELS.stream().filter(key -> number(proposal, key) != 0).toList();
    if (!proposal.get("protocol").equals("adc")) {
      fitted.forEach(key -> problems.put(key, "is only for protocol = adc"));
    } else if (fitted.isEmpty()) {
      problems.put("protocol", "needs at least one of " + String.join(", ", CHANNELS));
    } else if (fitted.contains("adc.current.sensitivity")
        && number(proposal, "adc.current.zero") >= number(proposal, "adc.reference")) {
      problems.put("adc.current.zero", "must be below adc.reference");
    }
    return problems;
  }

  private static double number(Proposal proposal, String key) {
    return Double.parseDouble(proposal.get(key));
  }
}
