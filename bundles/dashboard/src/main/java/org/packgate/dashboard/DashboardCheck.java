package org.packgate.dashboard;

import java.util.Map;
import java.util.TreeMap;
import org.packgate.api.settings.ChecksSettings;
import org.packgate.api.settings.SettingsCheck;
import org.packgate.lib.web.Access;

/** Refuses an address that others can reach without a token, and a token that could be guessed. */
@ChecksSettings(pid = Dashboard.PID)
public final class DashboardCheck implements SettingsCheck {
  @Override
  public Map<String, String> problems(Proposal proposal) {
    Map<String, String> problems = new TreeMap<>();
    String token = proposal.get("token");
    Access.addressProblem(proposal.get("address"), !token.isEmpty())
        .ifPresent(problem -> problems.put("address", problem));
    Access.tokenProblem(token).ifPresent(problem -> problems.put("token", problem));
    return problems;
  }
}
