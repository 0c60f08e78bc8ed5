package org.packgate.api.settings;

import java.nio.file.Path;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** The service behind {@code packgate check}. It applies and stores nothing. */
@ProviderType
public interface SettingsAudit {
  /** Checks a folder's files against the installed bundles. */
  Report audit(Path configFolder);

  /** Each message starts with its file and line. An error keeps a file from being applied. */
  record Report(int files, List<String> errors, List<String> warnings) {}
}
