package org.packgate.lib.mqtt;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Counts the bytes of any number of connections, both ways together.
 *
 * <p>TCP and IP cannot be seen from here, so they are estimated: each write and each read is cut
 * into segments of 1,400 bytes, a segment costs 52 bytes of headers and an acknowledgement of 52
 * more, and opening and closing cost 388. That errs high where acknowledgements ride on data, and
 * leaves out retransmissions and name look-ups.
 */
public final class Meter {
  private static final int SEGMENT_BYTES = 1400;
  private static final int HEADER_BYTES = 52;
  private static final int OPENING_AND_CLOSING_BYTES = 3 * 60 + 4 * HEADER_BYTES;

  private final AtomicLong mqtt = new AtomicLong();
  private final AtomicLong line = new AtomicLong();
  private final AtomicLong skipped = new AtomicLong();
  private volatile long lastReceivedNanos = System.nanoTime();

  /** Whole MQTT packets. */
  public long mqttBytes() {
    return mqtt.get();
  }

  /** With TLS as counted, and TCP and IP as estimated. */
  public long lineBytes() {
    return line.get();
  }

  /** Messages that were too large, or whose topic could not be read. */
  public long skippedMessages() {
    return skipped.get();
  }

  /**
   * The {@link System#nanoTime} of the last byte from the broker, or else of this meter's making.
   */
  public long lastReceivedNanos() {
    return lastReceivedNanos;
  }

  void countMqtt(long bytes) {
    mqtt.addAndGet(bytes);
  }

  void countSkipped() {
    skipped.incrementAndGet();
  }

  void countDialling() {
    line.addAndGet(OPENING_AND_CLOSING_BYTES);
  }

  void countSent(int bytes) {
    line.addAndGet(bytes + 2L * HEADER_BYTES * ((bytes + SEGMENT_BYTES - 1) / SEGMENT_BYTES));
  }

  void countReceived(int bytes) {
    countSent(bytes);
    lastReceivedNanos = System.nanoTime();
  }
}
