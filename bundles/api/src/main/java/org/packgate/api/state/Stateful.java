package org.packgate.api.state;

import org.osgi.annotation.versioning.ConsumerType;

/** Something whose state the core carries across a swap, a change of settings and a power cut. */
@ConsumerType
public interface Stateful {
  /**
   * Returns all that a successor needs to give, bit for bit, the results that this one would. It is
   * called between samples, and changes nothing.
   */
  State save();

  /** Frees files and threads. The last call; {@link #save} may or may not have come just before. */
  default void close() {}
}
