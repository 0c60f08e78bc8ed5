package org.packgate.update;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.util.Map;
import org.packgate.api.settings.ChecksSettings;
import org.packgate.api.settings.SettingsCheck;
import org.packgate.lib.release.KeyFiles;

/** Refuses a key file that holds no usable public key. */
@ChecksSettings(pid = UpdateService.PID)
public final class UpdateCheck implements SettingsCheck {
  private static final String KEY = "trusted.key";

  @Override
  public Map<String, String> problems(Proposal proposal) {
    try {
      if (!proposal.get(KEY).isEmpty()) {
        KeyFiles.readPublic(proposal.configured(proposal.get(KEY)));
      }
      return Map.of();
    } catch (IOException | InvalidPathException e) {
      return Map.of(KEY, "cannot be used: " + e.getMessage());
    }
  }
}
