package org.packgate.api.source;

import org.osgi.annotation.versioning.ProviderType;
import org.packgate.api.sample.Sample;

/** The core's service for sources that cannot wait, such as a bus. */
@ProviderType
public interface Intake {
  /** The monotonic clock that live samples are stamped with. */
  double nowSeconds();

  /**
   * Queues a sample and returns at once. Samples wait while a stage is being swapped; past the
   * queue's limit the oldest are dropped and counted.
   */
  void submit(Sample sample);
}
