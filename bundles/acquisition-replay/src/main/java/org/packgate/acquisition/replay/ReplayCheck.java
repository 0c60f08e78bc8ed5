package org.packgate.acquisition.replay;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import org.packgate.api.settings.ChecksSettings;
import org.packgate.api.settings.SettingsCheck;
import org.packgate.lib.logs.LogReader;
import org.packgate.lib.logs.TableOptions;

/** Checks that the configured file is a log with at least one row. */
@ChecksSettings(pid = ReplayProvider.PID)
public final class ReplayCheck implements SettingsCheck {
  @Override
  public Map<String, String> problems(Proposal proposal) {
    TableOptions options = TableOptions.NONE;
    for (String key : TableKeys.ALL) {
      try {
        options = TableKeys.with(options, key, proposal.get(key));
      } catch (IllegalArgumentException e) {
        return Map.of(key, "is wrong: " + e.getMessage());
      }
    }
    try {
      Path file = proposal.configured(proposal.get("file"));
      if (!Files.exists(file)) {
        return Map.of("file", "does not exist (looked for " + file + ")");
      }
      if (!Files.isRegularFile(file)) {
        return Map.of("file", "is not a file");
      }
      LogReader.open(file, options, badRow -> {}).close();
      return Map.of();
    } catch (IOException | InvalidPathException e) {
      return Map.of(
          "file", "is not a readable log: " + TableKeys.reworded(String.valueOf(e.getMessage())));
    }
  }
}
