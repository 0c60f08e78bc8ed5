package org.packgate.acquisition.replay;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.packgate.api.pack.Pack;
import org.packgate.api.settings.SettingsCheck;
import org.packgate.api.source.Playback;
import org.packgate.api.stage.StageContext;
import org.packgate.api.state.State;
import org.packgate.lib.logs.TableOptions;

class ReplayTest {
  private static final String LOG =
      "Test Time / s,Voltage / V,Current / A\n0,4,1\nbad,4,1\n1,4,2\n1,4,3\n2,4,4\n";

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private record Context(Optional<State> state, List<String> warnings) implements StageContext {
    @Override
    public void warn(String topic, String message) {
      warnings.add(message);
    }

    @Override
    public Optional<State> saved(String format) {
      return state;
    }

    @Override
    public void clearWarning(String topic) {}

    @Override
    public Pack pack() {
      throw new UnsupportedOperationException();
    }

    @Override
    public void saveSoon() {}

    @Override
    public void withdraw(Class<? extends Record> kind) {}

    @Override
    public void publish(Record finding) {}

    @Override
    public <T extends Record> @Nullable T latest(Class<T> kind) {
      return null;
    }
  }

  /** Starts a playback in place of the one before, as the core does. */
  private Playback play(String name, String text, @Nullable Playback before) throws IOException {
    Optional<State> state = Optional.ofNullable(before).map(Playback::save);
    if (before != null) {
      before.close();
    }
    return new LogPlayback(
        Files.writeString(folder.resolve(name), text),
        TableOptions.NONE,
        0,
        new Context(state, warnings));
  }

  @Test
  void aSwapAtEveryRowLosesAndRepeatsNothing() throws IOException {
    Playback playback = null;
    for (int amps = 1; amps <= 4; amps++) {
      playback = play("a.csv", LOG, playback);
      assertThat(playback.next().currentAmps()).isEqualTo(amps);
    }
    playback = play("a.csv", LOG, playback);
    assertThat(playback.next()).isNull();
    playback.close();
    assertThat(warnings).singleElement().asString().contains("a.csv:3: ");
  }

  @ParameterizedTest
  @CsvSource({"b.csv,4", "a.csv,5"})
  void anotherFileOrChangedContentStartsFromTheTop(String name, char volts) throws IOException {
    Playback playback = play("a.csv", LOG, null);
    playback.next();
    playback = play(name, LOG.replace('4', volts), playback);
    assertThat(playback.next().currentAmps()).isEqualTo(1);
    playback.close();
  }

  @Test
  void theCheckNamesTheKeyThatAnAmbiguousLogNeeds() throws IOException {
    Files.writeString(folder.resolve("log"), "time,voltage,shunt\n0,4,1\n");
    assertThat(checkColumns("")).extractingByKey("file").asString().contains("column = current=");
    assertThat(checkColumns("curent=3"))
        .extractingByKey("column")
        .asString()
        .contains("did you mean");
    assertThat(checkColumns("time=1; current=Shunt")).isEmpty();
  }

  private Map<String, String> checkColumns(String columns) {
    return new ReplayCheck()
        .problems(
            new SettingsCheck.Proposal(Map.of("file", "log", "column", columns), folder, Set.of()));
  }

  @Test
  void theCheckPassesALogAndSaysWhatIsWrongWithAnythingElse() throws IOException {
    Files.writeString(folder.resolve("good.csv"), LOG);
    Files.writeString(folder.resolve("other.csv"), LOG.replace("Voltage", "Power"));
    assertThat(problems("good.csv")).isEmpty();
    assertThat(problems("gone.csv").get("file")).startsWith("does not exist");
    assertThat(problems(".")).containsEntry("file", "is not a file");
    assertThat(problems("other.csv").get("file")).contains("other.csv:1: ", "the voltage");
  }

  private Map<String, String> problems(String file) {
    return new ReplayCheck()
        .problems(new SettingsCheck.Proposal(Map.of("file", file), folder, Set.of()));
  }
}
