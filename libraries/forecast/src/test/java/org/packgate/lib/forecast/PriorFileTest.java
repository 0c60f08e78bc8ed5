package org.packgate.lib.forecast;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PriorFileTest {
  @Test
  void theLargestPriorThatCanBeLearnedCanBeRead(@TempDir Path folder) throws IOException {
    double[] sohs = new double[FadeCurve.SEGMENTS + 1];
    Arrays.setAll(sohs, knot -> 1.0501 - 0.0003 * knot);
    Prior prior =
        new Prior(
            0.8,
            Collections.nCopies(Prior.MOST_DONORS, new FadeCurve(sohs, 1234.567, 0.25)),
            1.5,
            1.5);
    Path file = Files.writeString(folder.resolve("prior.json"), PriorFile.write(prior));

    assertThat(PriorFile.read(file).donors()).hasSize(Prior.MOST_DONORS);
  }
}
