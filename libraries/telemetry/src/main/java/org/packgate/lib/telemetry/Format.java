package org.packgate.lib.telemetry;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;

/** Writes one vehicle's records as messages, each of which can be read alone. */
public interface Format {
  /**
   * Under the 8 KB that the most frugal brokers take, and a few seconds of a slow link. Only a
   * single record, of some 1,000 cells or more, goes over it.
   */
  int MESSAGE_BYTES = 7500;

  /** A payload, and how many records it holds. */
  record Message(ByteBuffer payload, int count) {}

  /** As many of the first records as fit, and at least one. Their numbers are consecutive. */
  Message encode(long firstSeq, List<Telemetry> records) throws IOException;
}
