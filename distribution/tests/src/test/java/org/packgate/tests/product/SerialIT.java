package org.packgate.tests.product;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** A shunt and a BMS on socat's pseudo-terminals. JbdTest and TalkersTest credit the frames. */
class SerialIT extends WithProduct {
  private static final String BLOCK =
      "\r\nPID\t0x203\r\nV\t12065\r\nI\t-7625\r\nP\t-92\r\nCE\t-65473\r\nSOC\t839\r\nTTG\t942\r\nAlarm\tOFF\r\nRelay\tOFF\r\nAR\t0\r\nBMV\t700\r\nFW\t0308\r\nChecksum\tq";
  private static final Map<String, String> JBD =
      Map.of(
          "dda50300fffd77",
              "dd03001d0618000001f201f400002c7c00000000000080640304030b8b0b8a0b84fa8d77",
          "dda50400fffc77", "dd0400080f450f3d0f370f3dfec677");

  private final List<Process> adapters = new ArrayList<>();

  private interface Turn {
    void take(InputStream in, OutputStream out) throws IOException, InterruptedException;
  }

  private Process plugIn(String name, Turn device) throws IOException {
    Process socat =
        new ProcessBuilder(Programs.find("socat"), "PTY,rawer,link=" + name, "STDIO")
            .directory(product.folder.resolve("config").toFile())
            .start();
    adapters.add(socat);
    new Thread(
            () -> {
              try {
                while (socat.isAlive()) {
                  device.take(socat.getInputStream(), socat.getOutputStream());
                  socat.getOutputStream().flush();
                }
              } catch (IOException | InterruptedException expected) {
                // Unplugged.
              }
            })
        .start();
    return socat;
  }

  private void shunt(InputStream in, OutputStream out) throws IOException, InterruptedException {
    out.write((BLOCK.replace("-7625", "-9625") + BLOCK).getBytes(ISO_8859_1));
    Thread.sleep(50);
  }

  private void bms(InputStream in, OutputStream out) throws IOException {
    String request = HexFormat.of().formatHex(in.readNBytes(7));
    out.write(HexFormat.of().parseHex(JBD.getOrDefault(request, "")));
  }

  private static boolean isCombined(Map<String, Object> status) {
    return Feeds.reads(status, "current_a", -7.625) && Feeds.reads(status, "voltage_v", 15.6);
  }

  private boolean hasNativeLibrary() throws IOException {
    try (Stream<Path> files = Files.walk(product.folder.resolve("data/cache"))) {
      return files.anyMatch(file -> file.getFileName().toString().contains("libjSerialComm"));
    }
  }

  @AfterEach
  void unplugAll() {
    adapters.forEach(Process::destroy);
  }

  @Test
  void twoDevicesMakeOneSampleThroughASwapAndAnUnplugging() throws Exception {
    product.configure("pack", "id = car", "cell = generic-nmc", "capacity = 50", "series = 4");
    product.configure("acquisition.serial", "port = bms", "protocol = JBD", "interval = 0.2");
    product.configure(
        "acquisition.serial-shunt",
        "port = shunt",
        "protocol = vedirect",
        "interval = 0.1",
        "provides = current",
        "priority = 1");
    Programs.find("socat");
    product.startGateway();
    product.until(status -> Feeds.warns(status, "serial shunt: does not exist"));
    assertThat(hasNativeLibrary()).isFalse();

    plugIn("bms", this::bms);
    Process shunt = plugIn("shunt", this::shunt);
    Map<String, Object> both =
        product.until(status -> isCombined(status) && status.containsKey("cells"));
    assertThat((List<?>) ((Map<?, ?>) both.get("cells")).get("soc_offsets")).hasSize(4);
    assertThat(Feeds.named(both, "shunt").get("skipped")).isNotEqualTo(0);
    assertThat(hasNativeLibrary()).isTrue();

    // The port is locked while it is open, so the new bundle can read only if the old one let go.
    Product.Result install =
        product.run(
            "install", "--data", "data", product.shippedBundle("acquisition-serial").toString());
    assertThat(install.exitCode()).as(install.err()).isZero();
    Map<String, Object> swapped =
        product.until(
            status ->
                isCombined(status)
                    && Feeds.named(status, "shunt").get("readings") instanceof Integer count
                    && count > 2);
    assertThat(Product.number(swapped, "bridged")).isGreaterThan(Product.number(both, "bridged"));

    shunt.destroy();
    product.until(
        status ->
            Feeds.named(status, "shunt").get("state").equals("failed")
                && Feeds.warns(status, "serial shunt: does not exist"));
    plugIn("shunt", this::shunt);
    product.until(status -> isCombined(status) && !Feeds.warns(status, "serial shunt"));
    assertThat(product.stopGateway()).isZero();
  }

  @Test
  void microcontrollerAndDalyMakeOneSample() throws Exception {
    Map<Integer, String> daly =
        Map.of(
            0x90,
            "a501900802100000756f03bcf3",
            0x93,
            "a5019308020000000000000043",
            0x94,
            "a5019408030000000000000045",
            0x95,
            "a5019508010cfd0cfe0cfe40a1");
    plugIn(
        "daly",
        (in, out) ->
            out.write(
                HexFormat.of()
                    .parseHex(
                        daly.getOrDefault(Arrays.copyOf(in.readNBytes(13), 13)[2] & 0xFF, ""))));
    plugIn(
        "adc",
        (in, out) -> {
          out.write("$PG1,256,384,512*32\r\n".getBytes(ISO_8859_1));
          Thread.sleep(20);
        });
    product.configure("pack", "id = car", "cell = generic-lfp", "capacity = 50", "series = 3");
    product.configure("acquisition.serial-bms", "port = daly", "protocol = daly");
    product.configure(
        "acquisition.serial-own",
        "port = adc",
        "protocol = adc",
        "priority = 1",
        "adc.divider = 8",
        "adc.ntc.ohms = 10000");
    product.startGateway();
    // The board sends +6.3 A while it says that it is discharging.
    Map<String, Object> status =
        product.until(
            now -> Feeds.reads(now, "current_a", -6.3) && Feeds.reads(now, "voltage_v", 10));
    assertThat(Feeds.reads(status, "temperature_c", 25)).isTrue();
  }
}
