package org.packgate.lib.can;

import java.util.HexFormat;
import java.util.Objects;

/**
 * One data frame. Readers fill the same one again and again, so that a busy bus makes no garbage.
 */
public final class Frame {
  /** Set in an identifier of 29 bits, as in a DBC file. */
  public static final int EXTENDED = 1 << 31;

  public static final int LAST_STANDARD_ID = 0x7FF;
  public static final int LAST_EXTENDED_ID = 0x1FFF_FFFF;
  public static final int MOST_BYTES = 64;

  /** The time of a frame from a log without a clock. */
  public static final long NO_TIME = Long.MIN_VALUE;

  private static final int[] BYTES_BY_CODE = {
    0, 1, 2, 3, 4, 5, 6, 7, 8, 12, 16, 20, 24, 32, 48, 64
  };

  /** With room to read a whole word from the last byte. */
  final byte[] data = new byte[MOST_BYTES + Long.BYTES];

  private int id;
  private int length;
  private String bus = "";
  private long micros = NO_TIME;

  /** The bytes that a CAN FD length code from 0 to 15 stands for. */
  public static int bytesOfCode(int code) {
    return BYTES_BY_CODE[code];
  }

  /** Empties the frame and gives it an identifier. */
  public Frame begin(int newId) {
    id = newId;
    length = 0;
    return this;
  }

  /** Appends one of at most {@link #MOST_BYTES} bytes. */
  public Frame add(int value) {
    data[Objects.checkIndex(length, MOST_BYTES)] = (byte) value;
    length++;
    return this;
  }

  public Frame seen(String onBus, long atMicros) {
    bus = onBus;
    micros = atMicros;
    return this;
  }

  public int id() {
    return id;
  }

  public int length() {
    return length;
  }

  public int get(int index) {
    return data[Objects.checkIndex(index, length)] & 0xFF;
  }

  /** The log's name or number for the bus; empty if it has none. */
  public String bus() {
    return bus;
  }

  public long micros() {
    return micros;
  }

  /** As candump writes it: {@code 1DB#0004C262}. */
  @Override
  public String toString() {
    return String.format(id < 0 ? "%08X#" : "%03X#", id & ~EXTENDED)
        + HexFormat.of().withUpperCase().formatHex(data, 0, length);
  }
}
