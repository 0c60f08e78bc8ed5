package org.packgate.lib.live.port;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A serial port with eight data bits. The native library is loaded when the first is opened. */
public final class SerialLine implements Line {
  private static final int READ_MILLIS = 100;
  private static final int WRITE_MILLIS = 1000;
  private static final String GONE = "was unplugged, or has stopped working";

  /** The parity bit. */
  public enum Parity {
    NONE,
    EVEN,
    ODD
  }

  private final SerialPort port;

  private SerialLine(SerialPort port) {
    this.port = port;
  }

  /** A failure's message says what the user can do about it. */
  public static Line open(Path device, int baud, Parity parity, int stopBits) throws IOException {
    // Given a path that is missing, jSerialComm would open whatever has that name under /dev.
    if (!Files.exists(device)) {
      throw new IOException("does not exist; is the adapter plugged in?");
    }
    if (!Files.isReadable(device) || !Files.isWritable(device)) {
      throw new IOException("may not be opened; add the gateway's user to the group dialout");
    }
    SerialPort port;
    try {
      port = SerialPort.getCommPort(device.toRealPath().toString());
    } catch (SerialPortInvalidPortException e) {
      throw new IOException(GONE, e);
    }
    port.setComPortParameters(
        baud,
        8,
        stopBits == 2 ? SerialPort.TWO_STOP_BITS : SerialPort.ONE_STOP_BIT,
        switch (parity) {
          case NONE -> SerialPort.NO_PARITY;
          case EVEN -> SerialPort.EVEN_PARITY;
          case ODD -> SerialPort.ODD_PARITY;
        });
    port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, READ_MILLIS, WRITE_MILLIS);
    if (!port.openPort()) {
      throw new IOException(
          "cannot be opened: it is in use, is no serial port, or refuses these settings (error "
              + port.getLastErrorCode()
              + ")");
    }
    // What waited in the driver is of unknown age.
    port.flushIOBuffers();
    return new SerialLine(port);
  }

  @Override
  public int read(byte[] into) throws IOException {
    int count = port.readBytes(into, into.length);
    // A port that has hung up may read as empty, but cannot say how much is waiting.
    if (count < 0 || (count == 0 && port.bytesAvailable() < 0)) {
      throw new IOException(GONE);
    }
    return count;
  }

  @Override
  public void write(byte[] bytes) throws IOException {
    if (port.writeBytes(bytes, bytes.length) != bytes.length) {
      throw new IOException(GONE);
    }
  }

  @Override
  public void close() {
    port.closePort();
  }
}
