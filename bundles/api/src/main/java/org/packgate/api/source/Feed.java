package org.packgate.api.source;

import org.osgi.annotation.versioning.ProviderType;
import org.packgate.api.sample.Sample;

/**
 * One live source's way into the pipeline. The core stamps its readings, and combines them with
 * other feeds' into samples: one for each current from the best feed that has it. No call waits.
 */
@ProviderType
public interface Feed extends AutoCloseable {
  /**
   * Hands over what was just read. Its time is ignored. The current must be the mean since the
   * last.
   *
   * @param nextSeconds when the next reading is due; these are stale at three times that, or 5 s
   */
  void submit(Sample readings, double nextSeconds);

  /** Counts frames or lines that were damaged, and so passed over. */
  void skipped(int count);

  /** Says why nothing can be read, until the next {@link #submit}. */
  void fail(String reason);

  @Override
  void close();
}
