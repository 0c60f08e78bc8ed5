package org.packgate.tests.product;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.jr.ob.JSON;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The .deb, and what both packages say of themselves. */
class PackageIT extends WithProduct {
  private static final String DEB =
      System.getProperty("packgate.archive")
          .replaceFirst("packgate-([^/]+)\\.tar\\.gz$", "packgate_$1_all.deb");

  @Test
  void installsRunsAsItsOwnUserUpgradesAndLeaves() throws Exception {
    Stream.of("dpkg", "unshare", "setpriv", "python3", "systemd-analyze", "systemd-notify")
        .forEach(Programs::find);
    List<String> command = new ArrayList<>();
    if (Boolean.getBoolean("packgate.tests.required")
        && !"root".equals(System.getProperty("user.name"))) {
      command.addAll(List.of("sudo", "-n"));
    }
    command.addAll(
        List.of("sh", Path.of(getClass().getResource("/package-life.sh").toURI()).toString()));
    Programs.need("a mount namespace with overlays, as root,", exitOf(command) == 0);
    command.add(DEB);
    int exit = exitOf(command);
    assertThat(exit).as(Files.readString(scratch.resolve("err"))).isZero();
  }

  @Test
  void theBillOfMaterialsHasEveryJarAndWhatBundlesCarry() throws Exception {
    String bom = Files.readString(product.tree.resolve("bom.cdx.json"));
    try (Stream<Path> files = Files.walk(product.tree)) {
      for (Path jar : files.filter(file -> file.toString().endsWith(".jar")).toList()) {
        assertThat(bom)
            .as("%s", jar)
            .contains(
                HexFormat.of()
                    .formatHex(
                        java.security.MessageDigest.getInstance("SHA-256")
                            .digest(Files.readAllBytes(jar))));
      }
    }
    assertThat(JSON.std.mapFrom(bom)).containsEntry("bomFormat", "CycloneDX");
    assertThat(bom).contains("pkg:maven/tel.schich/javacan-core@").doesNotContain("junit");
    assertThat(product.tree.resolve("THIRD-PARTY.txt"))
        .content()
        .contains("javacan-core", "Permission is hereby granted");
  }

  @Test
  void bashCompletesOptions() throws Exception {
    Path script = Files.writeString(scratch.resolve("completion"), product.run("completion").out());
    exitOf(
        List.of(
            Programs.find("bash"),
            "-c",
            "source \"$0\"; COMP_WORDS=(packgate init --tru); COMP_CWORD=2; COMP_LINE=${COMP_WORDS[*]}; _complete_packgate; echo \"${COMPREPLY[@]}\"",
            script.toString()));
    assertThat(scratch.resolve("out")).hasContent("--trusted-key");
  }

  private int exitOf(List<String> command) throws Exception {
    Process process = product.start(command, scratch.resolve("out"), scratch.resolve("err"));
    assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
    return process.exitValue();
  }
}
