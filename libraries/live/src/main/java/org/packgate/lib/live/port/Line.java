package org.packgate.lib.live.port;

import java.io.Closeable;
import java.io.IOException;

/** An open serial line. */
public interface Line extends Closeable {
  /** Waits about a tenth of a second for bytes, and returns how many came, which may be none. */
  int read(byte[] into) throws IOException;

  void write(byte[] bytes) throws IOException;
}
