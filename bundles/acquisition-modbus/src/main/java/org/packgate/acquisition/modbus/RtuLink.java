package org.packgate.acquisition.modbus;

import com.ghgande.j2mod.modbus.ModbusIOException;
import com.ghgande.j2mod.modbus.io.AbstractModbusTransport;
import com.ghgande.j2mod.modbus.io.ModbusRTUTransport;
import com.ghgande.j2mod.modbus.msg.ModbusRequest;
import com.ghgande.j2mod.modbus.msg.ModbusResponse;
import com.ghgande.j2mod.modbus.net.AbstractSerialConnection;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Set;
import org.packgate.lib.live.poll.Clock;
import org.packgate.lib.live.port.Line;

/**
 * Modbus RTU. It lends j2mod a {@link Line} in place of j2mod's own connection, which cannot tell
 * an unplugged adapter from a silent device.
 */
final class RtuLink extends AbstractSerialConnection implements Link {
  private static final double BITS_PER_BYTE = 11;
  private static final int LONGEST_FRAME = 256;

  /** The standard's pause between frames is 3.5 bytes, and at least this. */
  private static final double LEAST_PAUSE_SECONDS = 0.002;

  private final Line line;
  private final int baud;
  private final int timeoutMillis;
  private final Clock clock;
  private final ModbusRTUTransport transport = new ModbusRTUTransport();
  private final ByteBuffer received = ByteBuffer.allocate(LONGEST_FRAME).limit(0);
  private double deadline;

  RtuLink(Line line, int baud, int timeoutMillis, Clock clock) throws IOException {
    this.line = line;
    this.baud = baud;
    this.timeoutMillis = timeoutMillis;
    this.clock = clock;
    transport.setCommPort(this);
  }

  @Override
  public ModbusResponse ask(ModbusRequest request)
      throws ModbusIOException, IOException, InterruptedException {
    clock.sleep(Math.max(LEAST_PAUSE_SECONDS, 4 * BITS_PER_BYTE / baud));
    received.limit(0);
    startWaiting();
    try {
      request.setHeadless();
      transport.writeRequest(request);
      return transport.readResponse();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** Lets the rest of a damaged reply, or a late one, go by. */
  @Override
  public void recover() throws IOException {
    startWaiting();
    while (mayWait()) {
      fill();
    }
  }

  @Override
  public void settle() throws IOException {
    startWaiting();
    do {
      fill();
    } while (received.hasRemaining() && mayWait());
  }

  private void startWaiting() {
    deadline = clock.seconds() + timeoutMillis / 1000.0 + LONGEST_FRAME * BITS_PER_BYTE / baud;
  }

  private boolean mayWait() {
    return clock.seconds() < deadline && !Thread.currentThread().isInterrupted();
  }

  private void fill() throws IOException {
    received.clear().limit(line.read(received.array()));
  }

  @Override
  public int readBytes(byte[] into, int count) {
    int done = 0;
    try {
      while (done < count && mayWait()) {
        if (received.hasRemaining()) {
          into[done++] = received.get();
        } else {
          fill();
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return done;
  }

  @Override
  public int writeBytes(byte[] bytes, int count) {
    try {
      line.write(Arrays.copyOf(bytes, count));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return count;
  }

  @Override
  public void close() {
    try {
      line.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  // The line is open and set up already. j2mod asks these only to time its pauses.

  @Override
  public void open() {}

  @Override
  public boolean isOpen() {
    return true;
  }

  @Override
  public AbstractModbusTransport getModbusTransport() {
    return transport;
  }

  @Override
  public int bytesAvailable() {
    return received.remaining();
  }

  @Override
  public int getBaudRate() {
    return baud;
  }

  @Override
  public int getNumDataBits() {
    return 8;
  }

  @Override
  public int getNumStopBits() {
    return ONE_STOP_BIT;
  }

  @Override
  public int getParity() {
    return NO_PARITY;
  }

  @Override
  public String getPortName() {
    return "RTU";
  }

  @Override
  public String getDescriptivePortName() {
    return getPortName();
  }

  @Override
  public void setComPortTimeouts(int mode, int readMillis, int writeMillis) {}

  @Override
  public int getTimeout() {
    return timeoutMillis;
  }

  @Override
  public void setTimeout(int millis) {}

  @Override
  public Set<String> getCommPorts() {
    return Set.of();
  }
}
