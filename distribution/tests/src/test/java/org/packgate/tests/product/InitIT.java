package org.packgate.tests.product;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.packgate.tests.DriveLog;

/** {@code packgate init}, away from a terminal. */
class InitIT extends WithProduct {
  private Product.Result init(String flags, String... more) throws Exception {
    return product.run(
        Stream.concat(Stream.of(("init --config config " + flags).split(" ")), Stream.of(more))
            .toArray(String[]::new));
  }

  private Path file(String pid) {
    return product.folder.resolve("config/packgate." + pid + ".cfg");
  }

  @Test
  void aPresetFillsInThePackAndNothingIsOverwritten() throws Exception {
    product.run("keygen", "--out", "keys");
    String flags =
        "--id van --preset hyundai-kona --broker tcp://127.0.0.1:1 --apn web --trusted-key keys/fleet.";
    assertThat(init(flags + "key").err()).contains("private key");
    Product.Result result = init(flags + "pub");
    assertThat(result.exitCode()).as(result.err()).isZero();
    assertThat(result.out()).contains("5 files, 0 errors", "64 kWh", "ip link set can0");
    assertThat(file("pack")).content().contains("\nseries = 98\n", "# Names the vehicle");
    assertThat(file("uplink.mqtt")).content().contains("\nformat = compact\n");
    assertThat(init("--id other --cell generic-lfp --source simulator").err())
        .contains("is there already");
    assertThat(file("pack")).content().contains("id = van\n");
    assertThat(file("acquisition.simulator")).doesNotExist();
  }

  @Test
  void aPathStaysText() throws Exception {
    String name = "my #1 ${env:X}.csv";
    DriveLog.write(product.folder.resolve(name), 50);
    Product.Result result = init("--id van --cell generic-nca --source replay --file", name);
    assertThat(result.exitCode()).as(result.err()).isZero();
    assertThat(file("acquisition.replay")).content().contains(name + "'\n");
  }

  @Test
  void aWrongOrMissingAnswerWritesNothing() throws Exception {
    assertThat(init("--source simulator").err()).contains("--id is needed");
    assertThat(init("--source simulator --cell generic-nmc --id", "a\nseries = 2").err())
        .contains("line break");
    Product.Result wrong =
        init(
            "--source serial --protocol jbd --port /dev/null --id van --cell generic-nmc --series 0");
    assertThat(wrong.exitCode()).isEqualTo(1);
    assertThat(wrong.err()).contains("series");
    assertThat(product.folder.resolve("config")).isEmptyDirectory();
  }
}
