package org.packgate.uplink.mqtt;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.packgate.api.settings.ChecksSettings;
import org.packgate.api.settings.SettingsCheck;
import org.packgate.lib.mqtt.BrokerAddress;
import org.packgate.lib.mqtt.Credentials;

/** Refuses an address, a login or a certificate file that could never connect. */
@ChecksSettings(pid = MqttUplink.PID)
public final class UplinkCheck implements SettingsCheck {
  @Override
  public Map<String, String> problems(Proposal proposal) {
    Map<String, String> problems = new HashMap<>();
    String authorities = proposal.get("ca.file");
    try {
      if (!BrokerAddress.parse(proposal.get("broker")).tls() && !authorities.isEmpty()) {
        problems.put("broker", "is not encrypted, though ca.file is set; start it with ssl://");
      }
    } catch (IllegalArgumentException e) {
      problems.put("broker", e.getMessage());
    }
    if (proposal.get("username").isEmpty() && !proposal.get("password").isEmpty()) {
      problems.put("password", "needs a username");
    }
    if (!authorities.isEmpty()) {
      try {
        Credentials.checkAuthorities(proposal.configFolder().resolve(authorities));
      } catch (IOException e) {
        problems.put("ca.file", e.getMessage());
      }
    }
    return problems;
  }
}
