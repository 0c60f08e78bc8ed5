package org.packgate.configuration;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.packgate.api.settings.Overlay;

class ApplierTest implements Delivery {
  private static final String PACK = "packgate.pack.cfg";

  @TempDir Path root;
  private Path config;
  private Catalog catalog = Catalogs.standard();
  private SettledFiles files;
  private Applier applier;
  private long now;
  private final List<String> heard = new ArrayList<>();

  @Override
  public void put(Target target, Map<String, Object> properties) {
    assertThat(applier.isConfigured(target.pid())).isTrue();
    Map<String, Object> plain = new TreeMap<>(properties);
    plain.replaceAll((key, value) -> value instanceof String[] items ? List.of(items) : value);
    heard.add(target.id() + plain);
  }

  @Override
  public void remove(Target target) {
    assertThat(applier.isConfigured(target.id())).isFalse();
    heard.add("-" + target.id());
  }

  @BeforeEach
  void startWithAGoodPack() throws IOException {
    config = Files.createDirectory(root.resolve("config"));
    write(PACK, "id = van\nseries = 96\n");
    restart();
    assertThat(heard).containsExactly("packgate.pack{id=van, series=96}");
    heard.clear();
  }

  private void restart() {
    ConfigFolder folder = new ConfigFolder(config, new Overlay(root.resolve("overlay")));
    files = new SettledFiles(folder);
    applier =
        new Applier(
            folder, new LastGood(root.resolve("data"), heard::add), Catalogs.ENVIRONMENT, this);
    // A box with no clock starts in 1970.
    files.start(now, 0);
    applier.apply(files, catalog);
  }

  private void write(String name, String text) throws IOException {
    Files.writeString(config.resolve(name), text);
  }

  private void pass(long millis) {
    for (long end = now + millis; now <= end; now += 100) {
      if (files.poll(now)) {
        applier.apply(files, catalog);
      }
    }
  }

  /** Lays out these names and texts as the whole overlay, and applies it as the launcher would. */
  private void release(String... namesAndTexts) throws IOException {
    Path overlay = Files.createDirectories(root.resolve("overlay"));
    try (Stream<Path> old = Files.list(overlay)) {
      for (Path file : old.toList()) {
        Files.delete(file);
      }
    }
    for (int i = 0; i < namesAndTexts.length; i += 2) {
      Files.writeString(overlay.resolve(namesAndTexts[i]), namesAndTexts[i + 1]);
    }
    files.settleReleases(now);
    applier.apply(files, catalog);
  }

  @Test
  void aReleasesFileAppliesAtOnceAndIsTakenBackAtOnce() throws IOException {
    release(PACK, "id = bus");
    assertThat(applier.filesFromReleases()).containsExactly(PACK);
    release(PACK + ".removed", "");
    release();
    assertThat(heard)
        .containsExactly(
            "packgate.pack{id=bus}", "-packgate.pack", "packgate.pack{id=van, series=96}");
  }

  @Test
  void aRollbackOntoADamagedFileGivesTheLastGoodOneAndNotTheReleases() throws IOException {
    write(PACK, "series = 9b\n");
    pass(2000);
    release(PACK, "id = bus");
    release();
    restart();
    assertThat(heard)
        .containsExactly(
            "packgate.pack{id=bus}",
            "packgate.pack{id=van, series=96}",
            "packgate.pack{id=van, series=96}");
  }

  @Test
  void aReleasesFileOutlivesTheLossOfTheFolder() throws IOException {
    release(PACK, "id = bus");
    Files.move(config, root.resolve("gone"));
    restart();
    assertThat(heard).containsExactly("packgate.pack{id=bus}", "packgate.pack{id=bus}");
  }

  @Test
  void aComponentStartsAnewWhenAFileThatItNamesChanges() throws IOException {
    release("van", "one profile");
    release("van", "one profile", "other", "");
    assertThat(heard).hasSize(1);
    release("van", "another");
    release();
    assertThat(heard)
        .hasSize(3)
        .doesNotHaveDuplicates()
        .endsWith("packgate.pack{id=van, series=96}");
  }

  @Test
  void aHalfWrittenFileIsNeverApplied() throws IOException {
    write(PACK, "id = van\n");
    pass(800);
    write(PACK, "id = van\nseries = 4");
    pass(2500);
    write(PACK, "id = van\nseries = 420\n");
    pass(1000);
    assertThat(heard).containsExactly("packgate.pack{id=van, series=420}");
  }

  @Test
  void aFileWrittenJustBeforeTheStartWaits() throws IOException {
    long written = Files.getLastModifiedTime(config.resolve(PACK)).toMillis();
    SettledFiles fresh = new SettledFiles(new ConfigFolder(config));
    fresh.start(0, written + 10);
    assertThat(fresh.contents()).isEmpty();
    fresh.start(300, written + 310);
    assertThat(fresh.contents()).containsKey(PACK);
  }

  @Test
  void theLastGoodFileOutlivesABadOneAndARestart() throws IOException {
    write(PACK, "id = bus\nseries = 9b\n");
    pass(1000);
    assertThat(heard).isEmpty();
    restart();
    assertThat(heard).containsExactly("packgate.pack{id=van, series=96}");
    assertThat(applier.problems())
        .containsExactly(
            config.resolve(PACK)
                + ":2: series = \"9b\" is not a whole number from 1 to 1000; the last good value, 96, stays in use");
    write(PACK, "id = bus\n");
    pass(1000);
    assertThat(applier.problems()).isEmpty();
  }

  @Test
  void neitherANewCommentNorASwapRedelivers() throws IOException {
    write(PACK, "# Van 7\nSeries = 096\nid = van\n");
    pass(1000);
    applier.apply(files, new Catalog(Map.of(), Map.of(), Set.of(), List.of()));
    assertThat(applier.isConfigured("packgate.pack")).isTrue();
    applier.apply(files, catalog);
    assertThat(heard).isEmpty();
  }

  @Test
  void aDeletedFileIsRemovedForGood() throws IOException {
    Files.delete(config.resolve(PACK));
    pass(1000);
    write(PACK, "");
    restart();
    assertThat(heard).containsExactly("-packgate.pack");
    assertThat(applier.problems()).singleElement().asString().endsWith("the file is not in use");
  }

  @Test
  void anEditorMayMoveTheFileAwayWhileItSaves() throws IOException {
    Files.move(config.resolve(PACK), config.resolve(PACK + "~"));
    pass(500);
    write(PACK, "id = bus\n");
    pass(1000);
    assertThat(heard).containsExactly("packgate.pack{id=bus}");
  }

  @Test
  void aMissingFolderRemovesNothing() throws IOException {
    Files.move(config, root.resolve("away"));
    pass(5000);
    assertThat(heard).isEmpty();
    restart();
    assertThat(heard).containsExactly("packgate.pack{id=van, series=96}");
    assertThat(applier.problems())
        .containsExactly(config + ": no such folder; the last good files stay in use");
  }

  @Test
  void aVariableIsStoredUnexpanded() throws IOException {
    write(PACK, "id = van\npassword = ${env:SECRET}\n");
    pass(1000);
    assertThat(heard).containsExactly("packgate.pack{id=van, password=s3$cr\\et}");
    assertThat(Files.readString(root.resolve("data/" + PACK + ".good"), ISO_8859_1))
        .contains("${env:SECRET}")
        .doesNotContain("s3$");
  }

  @Test
  void aDataFolderThatTakesNoWritesStopsNothing() throws IOException {
    Files.move(root.resolve("data"), root.resolve("old"));
    Files.createFile(root.resolve("data"));
    restart();
    assertThat(heard).containsExactly("packgate.pack{id=van, series=96}");
    assertThat(applier.problems()).singleElement().asString().contains("no last good copy");
  }

  @Test
  void aFactoryRunsOnceForEachFile() throws IOException {
    write("packgate.acquisition.can.cfg", "# defaults\n");
    write("packgate.acquisition.can-rear.cfg", "Signal.PackVolts = U\nids = 1, 2\n");
    pass(1000);
    assertThat(heard)
        .containsExactlyInAnyOrder(
            "packgate.acquisition.can~default{}",
            "packgate.acquisition.can~rear{ids=[1, 2], signal.PackVolts=U}");
  }
}
