package org.packgate.cli.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.packgate.lib.release.Hashes;

class BasesTest {
  @TempDir Path folder;

  private static Content jar(int change) {
    return Depot.draft(Depot.jar(change)).contents.get(0);
  }

  @Test
  void cacheDropsTheJarSentLongestAgo() throws IOException {
    JarCache cache = new JarCache(folder, 25_000);
    for (int i = 0; i < 3; i++) {
      cache.keep(jar(i));
      Files.setLastModifiedTime(cache.file(jar(i).parcel.sha256()), FileTime.fromMillis(1000L * i));
    }
    assertThat(folder.toFile().list()).hasSize(2);
    assertThat(cache.file(jar(0).parcel.sha256())).doesNotExist();
  }

  @Test
  void unusableCacheAndDamagedBaseOnlyCostTheDelta() throws IOException {
    Bases bases = new Bases(new JarCache(Files.createFile(folder.resolve("file")), 25_000));
    bases.remember(Depot.draft(Depot.OLD));
    assertThat(bases.delta(Hashes.of(Depot.OLD), jar(1))).isEmpty();

    Path base = Files.write(folder.resolve("old.jar"), Depot.OLD);
    bases.add(folder);
    assertThat(bases.delta(Hashes.of(Depot.OLD), jar(2))).isPresent();
    Files.write(base, Depot.jar(9));
    assertThat(bases.delta(Hashes.of(Depot.OLD), jar(3))).isEmpty();
  }
}
