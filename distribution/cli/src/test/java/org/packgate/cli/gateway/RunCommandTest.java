package org.packgate.cli.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class RunCommandTest {
  @Test
  void plainLineIsReadInEitherOrder() {
    for (String line : List.of("run --config c --data d", "run --data d --config c")) {
      RunCommand command = RunCommand.ofPlain(List.of(line.split(" "))).orElseThrow();
      assertThat(command.config.path).isEqualTo(Path.of("c"));
      assertThat(command.data.path).isEqualTo(Path.of("d"));
    }
  }

  @Test
  void anyOtherLineIsLeftToTheParser() {
    for (String line :
        List.of(
            "run",
            "run --config c",
            "run --config c --config d",
            "run --config --help --data d",
            "run --config=c --data=d",
            "run --config c --data d --help",
            "run c --config --data d",
            "check --config c --data d")) {
      assertThat(RunCommand.ofPlain(List.of(line.split(" ")))).as(line).isEmpty();
    }
  }
}
