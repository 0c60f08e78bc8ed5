package org.packgate.acquisition.modbus;

import com.ghgande.j2mod.modbus.ModbusIOException;
import com.ghgande.j2mod.modbus.io.ModbusTCPTransport;
import com.ghgande.j2mod.modbus.msg.ModbusRequest;
import com.ghgande.j2mod.modbus.msg.ModbusResponse;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.nio.channels.SocketChannel;
import org.jspecify.annotations.Nullable;

/** Modbus TCP. */
final class TcpLink implements Link {
  private final String host;
  private final int port;
  private final int timeoutMillis;
  private @Nullable ModbusTCPTransport transport;
  private int transaction;

  TcpLink(String host, int port, int timeoutMillis) {
    this.host = host;
    this.port = port;
    this.timeoutMillis = timeoutMillis;
  }

  @Override
  public ModbusResponse ask(ModbusRequest request) throws ModbusIOException, IOException {
    if (transport == null) {
      transport = connect();
    }
    transaction = transaction % Short.MAX_VALUE + 1;
    request.setTransactionID(transaction);
    transport.writeRequest(request);
    ModbusResponse response = transport.readResponse();
    if (response.getTransactionID() != transaction) {
      throw new ModbusIOException("the reply is to another request");
    }
    return response;
  }

  private ModbusTCPTransport connect() throws IOException {
    // A channel's socket gives way to an interrupt, so that stopping need not wait for a timeout.
    Socket socket = SocketChannel.open().socket();
    try {
      socket.connect(new InetSocketAddress(host, port), timeoutMillis);
      socket.setTcpNoDelay(true);
    } catch (IOException e) {
      socket.close();
      throw new IOException(
          "cannot be reached: "
              + (e instanceof UnknownHostException ? "the name is not known" : e.getMessage()),
          e);
    }
    ModbusTCPTransport connected = new ModbusTCPTransport(socket);
    connected.setTimeout(timeoutMillis);
    return connected;
  }

  /** A stream has no frame boundary to find again, so the next request connects anew. */
  @Override
  public void recover() throws IOException {
    close();
  }

  @Override
  public void close() throws IOException {
    ModbusTCPTransport open = transport;
    transport = null;
    if (open != null) {
      open.close();
    }
  }
}
