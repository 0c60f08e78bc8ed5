package org.packgate.lib.live;

import java.io.Closeable;
import java.io.IOException;
import org.packgate.api.source.Feed;

/** Something that a live source reads from, once it is open. */
public interface Device extends Closeable {
  /**
   * Reads for a while, at most a second or so, and hands the feed whatever is whole. It is called
   * again and again by one thread, which is interrupted to stop.
   *
   * @throws IOException if the device is gone, with a message for the user
   */
  void pump(Feed feed) throws IOException, InterruptedException;

  /** Opens a device, each time anew. */
  interface Opener {
    Device open() throws IOException;
  }
}
