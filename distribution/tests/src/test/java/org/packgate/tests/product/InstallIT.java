package org.packgate.tests.product;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarInputStream;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.packgate.tests.FaultyActivator;

class InstallIT extends WithProduct {
  private static final String ESTIMATOR = "org.packgate.estimation.fused";

  /** A copy of a shipped bundle with another manifest header, or without the classes of a name. */
  private Path rebuilt(String bundle, String header, String value, String without)
      throws IOException {
    Path copy = Files.createTempFile(product.folder, bundle, ".jar");
    try (JarInputStream in =
        new JarInputStream(Files.newInputStream(product.shippedBundle(bundle)))) {
      in.getManifest().getMainAttributes().putValue(header, value);
      try (JarOutputStream out =
          new JarOutputStream(Files.newOutputStream(copy), in.getManifest())) {
        for (JarEntry entry = in.getNextJarEntry(); entry != null; entry = in.getNextJarEntry()) {
          if (!entry.getName().matches(without)) {
            out.putNextEntry(new JarEntry(entry.getName()));
            in.transferTo(out);
          }
        }
      }
    }
    return copy;
  }

  private static String sha256(Path file) throws Exception {
    return HexFormat.of()
        .formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(file)));
  }

  private Object runningHash(String name) throws IOException {
    return ((List<?>) product.status().get("bundles"))
        .stream()
            .map(Map.class::cast)
            .filter(
                bundle -> bundle.get("name").equals(name) && bundle.get("state").equals("ACTIVE"))
            .findAny()
            .orElseThrow()
            .get("sha256");
  }

  private void assertSamplesFlow() throws IOException {
    double samples = Product.number(product.status(), "samples");
    assertThat(product.until(status -> Product.number(status, "samples") > samples).get("soc"))
        .isNotNull();
  }

  @BeforeEach
  void drive() throws Exception {
    configureDrive(2500, 10);
    product.startGateway();
    assertSamplesFlow();
  }

  @Test
  void backToBackInstallsRunAtOnceAndLast() throws Exception {
    Map<String, Path> jars = new LinkedHashMap<>();
    for (String bundle :
        List.of("estimation-fused", "acquisition-replay", "configuration", "core", "api")) {
      Path jar = rebuilt(bundle, "Rebuilt", "yes", "");
      jars.put("org.packgate." + bundle.replace('-', '.'), jar);
      Product.Result install = product.run("install", "--data", "data", jar.toString());
      assertThat(install.out()).as(install.err()).contains("ACTIVE " + sha256(jar));
      assertSamplesFlow();
    }
    product.killGateway();
    product.startGateway();
    for (Map.Entry<String, Path> jar : jars.entrySet()) {
      assertThat(runningHash(jar.getKey())).isEqualTo(sha256(jar.getValue()));
    }
    assertSamplesFlow();
  }

  @Test
  void bundleThatCannotRunIsRefusedAndTheOldOneGoesOn() throws Exception {
    Map<Path, String> reasons =
        Map.of(
            rebuilt("estimation-fused", "Import-Package", "com.example.absent", ""),
            "com.example.absent",
            rebuilt("estimation-fused", "Rebuilt", "yes", ".*\\.class"),
            "nothing was changed",
            FaultyActivator.in(product.shippedBundle("estimation-fused"), scratch, "throws"),
            "this activator was made to fail",
            Files.writeString(product.folder.resolve("notes.jar"), "not a jar"),
            "notes.jar: is not a jar");
    for (Map.Entry<Path, String> bad : reasons.entrySet()) {
      Product.Result install = product.run("install", "--data", "data", bad.getKey().toString());
      assertThat(install.exitCode()).isEqualTo(1);
      assertThat(install.err()).contains(bad.getValue());
      assertThat(runningHash(ESTIMATOR))
          .isEqualTo(sha256(product.shippedBundle("estimation-fused")));
      assertSamplesFlow();
    }
  }

  @Test
  void damagedInstalledBundleGivesWayToTheShippedOne() throws Exception {
    Path jar = rebuilt("estimation-fused", "Rebuilt", "yes", "");
    product.run("install", "--data", "data", jar.toString());
    product.killGateway();
    Files.writeString(product.folder.resolve("data/bundles/" + sha256(jar) + ".jar"), "worn flash");
    product.startGateway();
    assertThat(runningHash(ESTIMATOR)).isEqualTo(sha256(product.shippedBundle("estimation-fused")));
    assertThat(product.status().get("warnings").toString()).contains("is missing or damaged");
  }

  @Test
  void storedApiOfAnEarlierReleaseGivesWayToTheShippedOne() throws Exception {
    Path jar = rebuilt("api", "Bundle-Version", "0.1.0", "");
    Product.Result install = product.run("install", "--data", "data", jar.toString());
    assertThat(install.exitCode()).as(install.err()).isZero();
    assertThat(product.folder.resolve("data/bundles/" + sha256(jar) + ".jar")).exists();
    product.stopGateway();
    product.startGateway();
    assertThat(runningHash("org.packgate.api")).isEqualTo(sha256(product.shippedBundle("api")));
    assertThat(product.status().get("set")).extracting("mode").isEqualTo("normal");
  }

  @Test
  void providerBuiltAgainstTheFirstApiStillRuns() throws Exception {
    String imports;
    try (JarFile shipped = new JarFile(product.shippedBundle("configuration").toFile())) {
      imports = shipped.getManifest().getMainAttributes().getValue("Import-Package");
    }
    String first = imports.replaceFirst("(api\\.settings;version=)\"[^\"]+\"", "$1\"[1.0,1.1)\"");
    assertThat(first).isNotEqualTo(imports);
    Path jar = rebuilt("configuration", "Import-Package", first, "");
    Product.Result install = product.run("install", "--data", "data", jar.toString());
    assertThat(install.out()).as(install.err()).contains("ACTIVE " + sha256(jar));
    assertSamplesFlow();
  }
}
