package org.packgate.api.source;

import java.io.IOException;
import org.osgi.annotation.versioning.ConsumerType;
import org.packgate.api.stage.StageContext;

/**
 * The service that a bundle registers to add a {@link Playback}. Its position is saved with the
 * stages' state, so a restart goes on from the checkpoint's own sample. One plays at a time.
 */
@ConsumerType
public interface PlaybackProvider {
  String name();

  Playback start(StageContext context) throws IOException;
}
