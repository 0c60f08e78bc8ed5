package org.packgate.api.source;

import java.util.List;
import java.util.Set;
import org.osgi.annotation.versioning.ProviderType;
import org.packgate.api.sample.Sample;

/** The core's service for sources that cannot wait, such as a bus. */
@ProviderType
public interface Intake {
  /**
   * Opens a feed, which is combined with the others.
   *
   * @param name for the user, such as {@code serial /dev/ttyUSB0}
   * @param priority where several feeds have a reading, the highest wins
   * @param provides what is taken from this feed; the rest is ignored
   */
  Feed open(String name, int priority, Set<Reading> provides);

  /** The feeds that are open. */
  List<FeedState> feeds();

  /** The monotonic clock that live samples are stamped with. */
  double nowSeconds();

  /**
   * Queues a whole sample that its source has timed itself, in place of a feed, and returns at
   * once. Samples wait while a stage is being swapped; past the queue's limit the oldest are
   * dropped and counted.
   */
  void submit(Sample sample);
}
