package org.packgate.api.source;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ConsumerType;
import org.packgate.api.sample.Sample;
import org.packgate.api.state.Stateful;

/** A source that can wait, such as a log. The core pulls from it, so it loses nothing. */
@ConsumerType
public interface Playback extends Stateful {
  /** The next sample, or null at the end. */
  @Nullable Sample next() throws IOException;

  /** Seconds of sample time for each real second; zero for as fast as the stages go. */
  double speed();
}
