package org.packgate.api.stage;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;
import org.packgate.api.pack.Pack;
import org.packgate.api.state.State;

/** What the core gives a stage or a playback. Use it only within the core's calls. */
@ProviderType
public interface StageContext {
  Pack pack();

  /** The predecessor's state, if there is one and it has this format. */
  Optional<State> saved(String format);

  /**
   * The newest finding of a kind: from this sample if an earlier stage makes it, else from the one
   * before. An estimator with no saved state takes over the {@code ChargeEstimate} found here.
   */
  <T extends Record> @Nullable T latest(Class<T> kind);

  /**
   * Replaces the finding of this kind, which must be a record of the API. A stage publishes what it
   * knows as it starts, too, so that a swap or a restart changes no result.
   */
  void publish(Record finding);

  /** Takes back a finding that is no longer known. */
  void withdraw(Class<? extends Record> kind);

  /** Tells the user of a problem, once in the log and in the status until it is cleared. */
  void warn(String topic, String message);

  void clearWarning(String topic);

  /** Asks for a checkpoint after this sample, for something rare and worth keeping. */
  void saveSoon();
}
