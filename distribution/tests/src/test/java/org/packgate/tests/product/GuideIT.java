package org.packgate.tests.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.packgate.lib.release.Hashes;
import org.packgate.tests.DriveLog;

/** Follows the shipped guide to writing a bundle, with its own commands. */
class GuideIT extends WithOperator {
  private static final String BLEND = "org.example.blend";

  private Iterator<String> steps;

  @Test
  void exampleGoesFromSourceToTheVehicleAndBack() throws Exception {
    String page = Files.readString(product.tree.resolve("docs/writing-a-bundle.md"));
    assertThat(product.tree.resolve("examples/estimator/second/Charge.java"))
        .content()
        .contains(blocks(page, "java"));
    // The first sets the reader's own values.
    steps = blocks(page, "sh").stream().skip(1).iterator();
    Path work = Files.createDirectory(product.folder.resolve("work"));
    product.configure("update", "trusted.key = ../keys/fleet.pub", "gate.seconds = 1");
    product.startGateway();
    next("");
    next("");

    next("car: committed");
    eventually(() -> fleetStatus().matches("(?s).*\ncar +blend +\\d+ .*"));
    assertThat(product.status()).containsEntry("method", "fused");

    // A step in the charge would be remarked on.
    next("car: committed\n");
    Map<String, Object> first = product.status();
    assertThat(first).containsEntry("method", "blend");
    assertThat(error(first)).isCloseTo(0, within(0.05));
    assertThat(lowerSide(first)).isCloseTo(1.96 * 0.05, within(1e-4));

    assertThat(next("car: committed").err()).contains("a delta of");
    // A status can show a time and a charge that are one sample apart.
    assertThat(error(product.status())).isCloseTo(error(first), within(1e-3));
    assertThat(running(product, BLEND)).isEqualTo(Hashes.of(work.resolve("blend.jar")));
    assertThat(product.until(status -> lowerSide(status) > 1.96 * 0.05 + 1e-4).get("warnings"))
        .isEqualTo(List.of());

    next("car: committed");
    assertThat(product.status()).containsEntry("method", "fused");
    assertThat(running(product, BLEND)).isEmpty();
    assertThat(steps).isExhausted();
  }

  private static double error(Map<String, Object> status) {
    return Product.number(status, "soc") - DriveLog.socAt((int) Product.number(status, "time_s"));
  }

  private static double lowerSide(Map<String, Object> status) {
    return Product.number(status, "soc") - Product.number(status, "soc_low");
  }

  private Product.Result next(String result) throws Exception {
    return start(
            List.of(
                "env",
                "PACKGATE=" + product.tree,
                "BROKER=" + broker.url(),
                "KEY=../keys/fleet.key",
                "ID=car",
                "PATH="
                    + product.tree.resolve("bin")
                    + ":"
                    + System.getProperty("java.home")
                    + "/bin:"
                    + System.getenv("PATH"),
                "sh",
                "-ec",
                "cd work\n" + steps.next()))
        .ends(0, result);
  }

  private static List<String> blocks(String page, String language) {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(page)
        .results()
        .map(block -> block.group(1))
        .toList();
  }
}
