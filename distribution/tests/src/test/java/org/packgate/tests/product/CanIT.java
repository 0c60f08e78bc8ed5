package org.packgate.tests.product;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CanIT extends WithProduct {
  /** A Leaf at 360 V that gives 50 A. */
  private static final String POWER = "F380B400";

  @BeforeEach
  void configurePack() throws IOException {
    product.configure("pack", "id = car", "cell = generic-nmc", "capacity = 110", "series = 96");
  }

  private static boolean isDriving(Map<String, Object> status) {
    return status.get("current_a") instanceof Number amps
        && Math.abs(amps.doubleValue() + 50) < 1e-6;
  }

  private void swap() throws Exception {
    Product.Result result =
        product.run(
            "install", "--data", "data", product.shippedBundle("acquisition-can").toString());
    assertThat(result.exitCode()).as(result.err()).isZero();
  }

  private Process plugIn() throws IOException {
    return product.start(
        List.of(Programs.find("socat"), "PTY,link=config/adapter,raw,echo=0", "STDIO"),
        product.folder.resolve("commands"),
        product.folder.resolve("socat.err"));
  }

  /** Sends frames, a sentinel and a torn one among them, until that many more samples are made. */
  private Map<String, Object> drive(Process adapter, int samples) throws IOException {
    double before = Product.number(product.status(), "samples");
    return product.until(
        status -> {
          try {
            adapter
                .getOutputStream()
                .write(("t1DB47FE0FFC0\rt1DB4F3\rt1DB4" + POWER + "\r").getBytes(UTF_8));
            adapter.getOutputStream().flush();
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
          return Product.number(status, "samples") >= before + samples && isDriving(status);
        });
  }

  @Test
  void aRecordingIsDecodedByTheCommandAndPlayedByTheGateway() throws Exception {
    Files.write(
        product.folder.resolve("config/drive.log"),
        IntStream.rangeClosed(0, 100)
            .mapToObj(i -> "(" + (5 + i / 10.0) + ") can0 1DB#" + POWER)
            .toList());
    Product.Result decoded =
        product.run(
            "dbc",
            "packgate/config/presets/nissan-leaf.dbc",
            "--log",
            "config/drive.log",
            "--signal",
            "Voltage,Current",
            "--bus",
            "can0");
    assertThat(decoded.out())
        .startsWith("time_s,signal,value\n0.000000,Voltage,360\n0.000000,Current,-50\n0.100000,")
        .hasLineCount(203);
    assertThat(product.run("dbc", "packgate/config/presets/nissan-leaf.dbc").out())
        .contains(",0x1DB,Power,Current,7,11,big,signed,0.5,0,A,\n");

    product.configure("acquisition.can", "preset = nisan-leaf", "file = drive.log");
    Product.Result check = product.run("check", "--config", "config");
    assertThat(check.out() + check.err())
        .contains("can.cfg:1: preset", "did you mean \"nissan-leaf\"?");

    product.configure(
        "acquisition.can",
        "preset = nissan-leaf",
        "file = drive.log",
        "speed = 0",
        "Voltage.Scale = 1.01");
    product.startGateway();
    Map<String, Object> status =
        product.until(each -> Product.hasFinished(each) && Product.number(each, "samples") == 11);
    assertThat(status).matches(CanIT::isDriving);
    assertThat(Product.number(status, "voltage_v")).isCloseTo(363.6, within(1e-3));
  }

  @Test
  void anSlcanAdapterOnlyListensThroughASwapAndAnUnplugging() throws Exception {
    Process adapter = plugIn();
    product.configure(
        "acquisition.can-pack", "preset = nissan-leaf", "port = adapter", "interval = 0.1");
    product.startGateway();
    assertThat(drive(adapter, 3).get("feeds").toString()).containsPattern("skipped=[1-9]");

    swap();
    drive(adapter, 3);
    assertThat(Files.readString(product.folder.resolve("commands")))
        .isEqualTo("\rC\rS6\rL\rC\r\rC\rS6\rL\r");

    adapter.destroy();
    product.until(status -> status.get("feeds").toString().matches(".*failed.*silent_s=[2-9].*"));
    Map<String, Object> back = drive(plugIn(), 3);
    assertThat(back.get("feeds").toString()).doesNotContain("failed");
    assertThat(Product.number(back, "bridged")).isPositive();
  }

  /** Either answer is the kernel's, which only the native library can have asked. */
  @Test
  void theSocketCanLibraryLoadsAndLoadsAgainAfterASwap() throws Exception {
    assumeTrue(System.getProperty("os.name").equals("Linux"));
    product.configure("acquisition.can", "preset = bmw-i3", "interface = absent0");
    product.configure("acquisition.can-second", "preset = bmw-i3", "interface = absent1");
    product.startGateway();
    for (int swaps = 0; swaps < 2; swaps++) {
      if (swaps > 0) {
        swap();
      }
      Map<String, Object> status =
          product.until(each -> each.get("feeds").toString().matches("(.*failed){2}.*"));
      assertThat(status.get("warnings").toString())
          .containsPattern("absent0.*(this kernel has no CAN|is no CAN interface)")
          .doesNotContain("did not load");
    }
  }

  @Test
  void readsAVirtualInterface() throws Exception {
    assumeTrue(Files.exists(Path.of("/sys/class/net/vcan0")), "there is no vcan0");
    product.configure("acquisition.can", "preset = nissan-leaf", "interface = vcan0");
    product.start(
        List.of(Programs.find("cangen"), "vcan0", "-g", "10", "-I", "1DB", "-L", "4", "-D", POWER),
        product.folder.resolve("cangen.out"),
        product.folder.resolve("cangen.err"));
    product.startGateway();
    assertThat(Product.number(product.until(CanIT::isDriving), "voltage_v"))
        .isCloseTo(360, within(1e-3));
  }
}
