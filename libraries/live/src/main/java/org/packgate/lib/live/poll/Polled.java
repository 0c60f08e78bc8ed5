package org.packgate.lib.live.poll;

import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;
import org.packgate.api.sample.Sample;
import org.packgate.api.source.Feed;

/** A device that speaks only when it is asked. */
public interface Polled extends Closeable {
  /**
   * Asks for every reading once, and tells the feed of damaged replies.
   *
   * @return nothing if there was no sound answer
   */
  Optional<Sample> poll(Feed feed) throws IOException, InterruptedException;
}
