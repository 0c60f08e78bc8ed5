package org.packgate.launcher;

import java.io.IOException;
import org.osgi.framework.BundleContext;

/** Gives the {@link Engine} a framework to fill, and takes it away again. */
public interface Host {
  /** With {@code trial}, the core is to start as in a trial. */
  BundleContext open(boolean trial) throws IOException;

  /**
   * Stops the framework, if one is open. If that fails and something will start the process again,
   * runs {@code beforeExit} and ends the process.
   */
  void shut(Runnable beforeExit);
}
