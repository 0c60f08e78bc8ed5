package org.packgate.api.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Reads what a {@link StateWriter} wrote. Past the end it throws {@link UnreadableStateException}.
 */
public final class StateReader {
  private final ByteBuffer buffer;

  public StateReader(byte[] bytes) {
    buffer = ByteBuffer.wrap(bytes);
  }

  public boolean getBoolean() {
    return holding(1).get() != 0;
  }

  public int getInt() {
    return holding(Integer.BYTES).getInt();
  }

  public long getLong() {
    return holding(Long.BYTES).getLong();
  }

  public double getDouble() {
    return holding(Double.BYTES).getDouble();
  }

  public double[] getDoubles() {
    double[] values = new double[count(Double.BYTES)];
    Arrays.setAll(values, i -> buffer.getDouble());
    return values;
  }

  /** Fills an array whose length the reader knows. */
  public void getDoubles(double[] into) {
    double[] values = getDoubles();
    if (values.length != into.length) {
      throw new UnreadableStateException(
          "the state has " + values.length + " numbers where " + into.length + " belong");
    }
    System.arraycopy(values, 0, into, 0, into.length);
  }

  public byte[] getBytes() {
    byte[] values = new byte[count(1)];
    buffer.get(values);
    return values;
  }

  public String getString() {
    return new String(getBytes(), UTF_8);
  }

  private int count(int bytesEach) {
    int count = getInt();
    holding((long) count * bytesEach);
    return count;
  }

  private ByteBuffer holding(long bytes) {
    if (bytes < 0 || bytes > buffer.remaining()) {
      throw new UnreadableStateException("the state ends too soon");
    }
    return buffer;
  }
}
