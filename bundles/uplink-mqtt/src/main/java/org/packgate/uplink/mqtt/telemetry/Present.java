package org.packgate.uplink.mqtt.telemetry;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.packgate.uplink.mqtt.outbox.Outbox;

/** The newest durable record, and whether it is worth sending as the present state. */
public final class Present {
  private static final long NONE = Long.MAX_VALUE;

  /**
   * The newest record.
   *
   * @param edition rises when a state is called for
   */
  public record Newest(long seq, ByteBuffer record, long edition) {}

  private @Nullable Newest newest;
  private long firstCall = NONE;
  private long lastCall;

  /** Calls for a state once this record is durable. */
  public synchronized void callFor(long seq) {
    firstCall = Math.min(firstCall, seq);
    lastCall = seq;
  }

  public synchronized void stored(Outbox.Run run) {
    long seq = run.nextSeq() - 1;
    long edition = newest == null ? 0 : newest.edition();
    if (seq >= firstCall) {
      edition++;
      firstCall = seq >= lastCall ? NONE : lastCall;
    }
    newest = new Newest(seq, ByteBuffer.wrap(run.records().get(run.records().size() - 1)), edition);
  }

  public synchronized @Nullable Newest newest() {
    return newest;
  }
}
