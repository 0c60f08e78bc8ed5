package org.packgate.acquisition.can;

import java.io.Closeable;
import java.io.IOException;
import org.packgate.lib.can.Frame;

/** An open adapter. It has no way to send. */
interface Bus extends Closeable {
  /** Fills the frame with the next one, or returns false after a fraction of a second without. */
  boolean receive(Frame frame) throws IOException;

  /** The damaged frames since the last call. */
  default int takeSkipped() {
    return 0;
  }
}
