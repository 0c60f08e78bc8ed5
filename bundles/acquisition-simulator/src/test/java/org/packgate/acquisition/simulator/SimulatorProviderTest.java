package org.packgate.acquisition.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.osgi.util.converter.Converters;
import org.packgate.api.pack.Pack;
import org.packgate.api.sample.Sample;
import org.packgate.api.source.Playback;

class SimulatorProviderTest {
  private static SimulatorConfig config(Map<String, Object> values) {
    return Converters.standardConverter().convert(values).to(SimulatorConfig.class);
  }

  @Test
  void anEmptyFileGivesTheDefaultScenario() {
    assertThat(SimulatorProvider.scenario(config(Map.of()))).isEqualTo(Scenario.DEFAULT);
  }

  @Test
  void drivesAtOnceShowsItsTruthInTheStatusAloneAndEndsAfterItsDays() throws IOException {
    SimulatorProvider provider =
        new SimulatorProvider(config(Map.of("days", "0.01", "start.soc", "0.6")));
    Pack pack = new Pack("test", PackSimulatorTest.CELL, 4, 1);
    Playback playback = provider.start(new PackOnlyContext(pack, Optional.empty()));

    Sample first = playback.next();
    assertThat(first.currentAmps()).isNegative();
    assertThat(first.bmsSoc()).isNaN();
    assertThat(provider.status()).containsEntry("activity", "driving");
    assertThat((double) provider.status().get("soc")).isCloseTo(0.6, within(0.001));

    playback = provider.start(new PackOnlyContext(pack, Optional.of(playback.save())));
    int samples = 1;
    while (playback.next() != null) {
      samples++;
    }
    assertThat(samples).isEqualTo(864);
  }
}
