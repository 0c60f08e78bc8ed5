package org.packgate.tests.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * A gateway's data folder that can be made full: a tmpfs where the test may mount one, and
 * otherwise a limit on the size of the files that the gateway's process writes.
 */
final class SmallDisk {
  private static final int MEGABYTES = 24;

  private final Product product;
  private final Path data;
  private final boolean mounted;

  SmallDisk(Product product) throws Exception {
    this.product = product;
    data = Files.createDirectories(product.folder.resolve("data"));
    mounted =
        !Boolean.getBoolean("packgate.tests.nomount")
            && product
                    .execute(
                        List.of(
                            Programs.find("mount"),
                            "-t",
                            "tmpfs",
                            "-o",
                            "size=" + MEGABYTES + "m",
                            "tmpfs",
                            data.toString()))
                    .exitCode()
                == 0;
  }

  String kind() {
    return mounted ? "a tmpfs of " + MEGABYTES + " MB" : "a file size limit";
  }

  void fill() throws Exception {
    if (mounted) {
      assertThatIOException()
          .isThrownBy(() -> Files.write(data.resolve("ballast"), new byte[(MEGABYTES + 1) << 20]));
    } else {
      limitFileSize("0");
    }
  }

  void free() throws Exception {
    if (mounted) {
      Files.delete(data.resolve("ballast"));
    } else {
      limitFileSize("unlimited");
    }
  }

  /** Once the gateway has ended. */
  void unmount() throws Exception {
    if (mounted) {
      succeed(Programs.find("umount"), data.toString());
    }
  }

  private void limitFileSize(String bytes) throws Exception {
    succeed(Programs.find("prlimit"), "--pid", "" + product.gatewayPid(), "--fsize=" + bytes + ":");
  }

  private void succeed(String... command) throws Exception {
    Product.Result result = product.execute(List.of(command));
    assertThat(result.exitCode()).as(result.err()).isZero();
  }
}
