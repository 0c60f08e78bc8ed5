package org.packgate.tests.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Against Debian's pymodbus, on loopback and on a pair of pseudo-terminals. */
class ModbusIT extends WithProduct {
  private static final String PYTHON = "/usr/bin/python3";
  private static final String SERVER =
      """
      import sys
      from pymodbus.datastore import ModbusSequentialDataBlock, ModbusServerContext, ModbusSlaveContext
      from pymodbus.server import StartSerialServer, StartTcpServer
      from pymodbus.transaction import ModbusRtuFramer

      unit = ModbusSlaveContext(
          hr=ModbusSequentialDataBlock(0, [1560, 0x8000, 215, 3909, 3901, 3895, 3901]),
          ir=ModbusSequentialDataBlock(0, [0xFFFF, 0xFFFF, 0xE237]),
          zero_mode=True)
      context = ModbusServerContext(slaves={7: unit}, single=False)
      if sys.argv[1].isdigit():
          StartTcpServer(context=context, address=("127.0.0.1", int(sys.argv[1])), allow_reuse_address=True)
      else:
          StartSerialServer(context=context, framer=ModbusRtuFramer, port=sys.argv[1], baudrate=9600)
      """;

  private Process start(String name, String... command) throws IOException {
    return product.start(
        List.of(command),
        product.folder.resolve(name + ".out"),
        product.folder.resolve(name + ".err"));
  }

  @Test
  void tcpAndRtuDevicesMakeOneSampleAndALostOneComesBack() throws Exception {
    Programs.need(
        "pymodbus",
        start("probe", Programs.find(PYTHON), "-c", "import pymodbus.server, serial_asyncio")
                .waitFor()
            == 0);
    start("socat", Programs.find("socat"), "PTY,rawer,link=config/rs485", "PTY,rawer,link=device");
    await()
        .atMost(Duration.ofSeconds(30))
        .until(() -> Files.exists(product.folder.resolve("device")));
    start("rtu", PYTHON, "-c", SERVER, "device");
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    Process meter = start("tcp", PYTHON, "-c", SERVER, "" + port);
    product.configure("pack", "id = car", "cell = generic-nmc", "capacity = 50", "series = 4");
    product.configure(
        "acquisition.modbus",
        "port = rs485",
        "unit = 7",
        "interval = 0.2",
        "voltage = holding 0 u16 scale=0.01",
        "temperature = holding 1 s16 scale=0.1 count=2",
        "cells = holding 3 u16 scale=0.001 count=4",
        "read.limit = 5");
    product.configure(
        "acquisition.modbus-meter",
        "host = 127.0.0.1",
        "port = " + port,
        "unit = 7",
        "interval = 0.1",
        "priority = 1",
        "voltage = input 0 u16 scale=0.01",
        "current = input 1 s32 scale=0.001");
    product.startGateway();

    // The meter ranks higher, but its voltage is "not available", as is the first probe.
    product.until(
        status ->
            Feeds.reads(status, "current_a", -7.625)
                && Feeds.reads(status, "voltage_v", 15.6)
                && Feeds.reads(status, "temperature_c", 21.5)
                && status.containsKey("cells"));

    meter.destroyForcibly().waitFor();
    product.until(status -> Feeds.warns(status, port + " unit 7: cannot be reached"));
    start("tcp", PYTHON, "-c", SERVER, "" + port);
    Map<String, Object> back =
        product.until(status -> Feeds.named(status, "127.0.0.1").get("state").equals("reading"));
    assertThat(back.get("warnings").toString()).doesNotContain("cannot be reached");
  }
}
