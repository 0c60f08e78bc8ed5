package org.packgate.api.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Writes values, to the bit, for a {@link StateReader} to read in the same order. */
public final class StateWriter {
  private ByteBuffer buffer = ByteBuffer.allocate(256);

  public StateWriter putBoolean(boolean value) {
    room(1).put((byte) (value ? 1 : 0));
    return this;
  }

  public StateWriter putInt(int value) {
    room(Integer.BYTES).putInt(value);
    return this;
  }

  public StateWriter putLong(long value) {
    room(Long.BYTES).putLong(value);
    return this;
  }

  public StateWriter putDouble(double value) {
    room(Double.BYTES).putDouble(value);
    return this;
  }

  public StateWriter putDoubles(double[] values) {
    putInt(values.length);
    for (double value : values) {
      putDouble(value);
    }
    return this;
  }

  public StateWriter putBytes(byte[] values) {
    putInt(values.length);
    room(values.length).put(values);
    return this;
  }

  public StateWriter putString(String value) {
    return putBytes(value.getBytes(UTF_8));
  }

  public byte[] toBytes() {
    return Arrays.copyOf(buffer.array(), buffer.position());
  }

  public State toState(String format, int version) {
    return new State(format, version, toBytes());
  }

  private ByteBuffer room(int bytes) {
    if (buffer.remaining() < bytes) {
      buffer = ByteBuffer.allocate(2 * (buffer.position() + bytes)).put(buffer.flip());
    }
    return buffer;
  }
}
