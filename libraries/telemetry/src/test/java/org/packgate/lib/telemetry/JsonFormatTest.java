package org.packgate.lib.telemetry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.estimate.HealthEstimate;
import org.packgate.api.sample.Sample;

class JsonFormatTest {
  private static String json(Telemetry record) throws IOException {
    return new String(
            new JsonFormat("van \"7\"").encode(41, List.of(record)).payload().array(), UTF_8)
        .replace('"', '\'');
  }

  @Test
  void writesVssNamesAndUnits() throws IOException {
    Sample sample =
        Sample.at(5)
            .unixSeconds(1_800_000_000)
            .voltageVolts(355.2)
            .currentAmps(-120)
            .temperatureCelsius(21.54)
            .build();
    assertThat(
            json(
                Telemetry.of(
                    sample,
                    new ChargeEstimate(0.5, 0.48, 0.525),
                    new HealthEstimate(1.02, 0, 1, ""))))
        .isEqualTo(
            "{'id':'van \\'7\\'','seq':41,'time':1800000000,'CurrentVoltage':355.2,'CurrentCurrent':-120,"
                + "'Temperature.Average':21.5,'StateOfCharge.Current':50,'StateOfHealth':100,"
                + "'StateOfCharge.Low':48,'StateOfCharge.High':52.5}");
  }

  @Test
  void leavesOutWhatIsUnknownAndSaysWhenTimeIsNotWallTime() throws IOException {
    assertThat(json(Telemetry.of(Sample.at(5).build().timed(1, 0, 77.5), null, null)))
        .endsWith("'seq':41,'time':77.5,'clock':'elapsed'}");
  }

  @Test
  void aRecordCoversAReplayedSampleButNotALiveOneAfterABoot() {
    Telemetry newest = Telemetry.of(Sample.at(500).build().timed(1, 0, 9000), null, null);
    assertThat(newest.covers(Sample.at(490).build().timed(1, 0, 8990))).isTrue();
    assertThat(newest.covers(Sample.at(501).build().timed(1, 0, 9001))).isFalse();
    assertThat(newest.covers(Sample.at(20).build().timed(0, 20, 8990))).isFalse();
  }
}
