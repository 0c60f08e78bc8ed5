package org.packgate.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ControlSocketTest {
  @Test
  void reachesAFolderDeeperThanASocketAddressHolds(@TempDir Path folder) throws IOException {
    Path data = folder.resolve("deep".repeat(40));
    ControlServer server = new ControlServer(data, (command, request) -> "heard " + command);
    try (server) {
      assertThat(new ControlClient(data).status()).isEqualTo("heard status");
    }
    assertThatThrownBy(() -> new ControlClient(data).status())
        .hasMessageStartingWith("no gateway is running");
  }
}
