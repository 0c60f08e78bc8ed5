package org.packgate.acquisition.modbus;

import com.ghgande.j2mod.modbus.ModbusIOException;
import com.ghgande.j2mod.modbus.msg.ModbusRequest;
import com.ghgande.j2mod.modbus.msg.ModbusResponse;
import java.io.Closeable;
import java.io.IOException;

/** A way to a Modbus device. */
interface Link extends Closeable {
  /**
   * Sends a request and returns its reply.
   *
   * @throws ModbusIOException if the reply was lost or damaged
   * @throws IOException if the link itself is gone
   */
  ModbusResponse ask(ModbusRequest request)
      throws ModbusIOException, IOException, InterruptedException;

  /** Drops what came unasked since the last poll. */
  default void settle() throws IOException {}

  /** Makes sure that what is left of a failed exchange cannot pass for the next reply. */
  void recover() throws IOException;
}
