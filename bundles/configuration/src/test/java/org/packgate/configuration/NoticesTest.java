package org.packgate.configuration;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NoticesTest {
  @Test
  void aFolderIsHeardOnceItExists(@TempDir Path parent) throws Exception {
    Path folder = parent.resolve("config");
    Semaphore heard = new Semaphore(0);
    try (Notices notices = new Notices(folder, heard::release)) {
      assertThat(notices.listen()).isFalse();
      Files.createDirectory(folder);
      assertThat(notices.listen()).isTrue();
      Files.writeString(folder.resolve("packgate.pack.CFG"), "id = van\n");
      assertThat(heard.tryAcquire(1, TimeUnit.MINUTES)).isTrue();
    }
  }
}
