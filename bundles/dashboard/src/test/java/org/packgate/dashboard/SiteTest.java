package org.packgate.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.packgate.lib.web.Request;
import org.packgate.lib.web.Response;

class SiteTest {
  private static Response get(String path, String status) throws IOException {
    Map<String, Object> parsed = JSON.std.mapFrom(status.replace('\'', '"'));
    return new Site(() -> parsed, Optional::empty).apply(new Request(path, Map.of("span", "7")));
  }

  @Test
  void metricsHaveBaseUnitsAndEscapedLabels() throws IOException {
    assertThat(
            get(
                    "/metrics",
                    "{'id':'a\\\\b\\'c\\nd','method':'fused','soc':0.5,'soh':null,'samples':12000000,'outlook':{'energy_wh':2},'uplink':{'connected':false}}")
                .text())
        .contains(
            "packgate_info{id=\"a\\\\b\\\"c\\nd\",method=\"fused\"} 1\n",
            "# HELP packgate_soc_ratio State of charge.\n# TYPE packgate_soc_ratio gauge\npackgate_soc_ratio 0.5\n",
            "# TYPE packgate_samples_total counter\npackgate_samples_total 12000000\n",
            "packgate_energy_joules 7200\n",
            "packgate_uplink_connected 0\n")
        .doesNotContain("soh_ratio", "cell_voltage", "alarms", "NaN");
  }

  @Test
  void staleReadingsAreLeftOutOfTheMetrics() throws IOException {
    assertThat(get("/metrics", "{'stale':false,'voltage_v':350}").text())
        .contains("voltage_volts 350\n");
    assertThat(get("/metrics", "{'stale':true,'voltage_v':350}").text())
        .contains("packgate_stale 1\n")
        .doesNotContain("voltage_volts");
  }

  @Test
  void aMetricOfSeveralValuesIsDescribedOnce() throws IOException {
    assertThat(
            get("/metrics", "{'alarms':{'active':[{'kind':'hot','severity':'critical'}]}}").text())
        .containsOnlyOnce("# TYPE packgate_alarms ")
        .contains(
            "{severity=\"warning\"} 0\n",
            "{severity=\"critical\"} 1\n",
            "{kind=\"hot\",severity=\"critical\"} 1\n");
  }

  @Test
  void aParkedCarWithASleepingBusAndNoLinkIsHealthy() throws IOException {
    assertThat(
            get(
                    "/health",
                    "{'stale':true,'queued':0,'feeds':[{'name':'can','state':'silent'}],'uplink':{'connected':false},'warnings':['no link']}")
                .status())
        .isEqualTo(200);
  }

  @Test
  void healthNamesWhatIsWrong() throws IOException {
    Map<String, String> reasons =
        Map.of(
            "{'waiting_for':['a source']}", "waiting for a source",
            "{'failures':[{'bundle':'x','reason':'hung'}]}", "x: hung",
            "{'feeds':[{'name':'can','state':'failed'}]}", "can has failed",
            "{'alarms':{'active':[{'kind':'source_silent','message':'can is silent'}]}}",
                "can is silent",
            "{'source':{'state':'finished'}}", "has ended",
            "{'stale':true,'queued':4096}", "not processed");
    for (Map.Entry<String, String> reason : reasons.entrySet()) {
      Response health = get("/health", reason.getKey());
      assertThat(health.status()).isEqualTo(503);
      assertThat(health.text()).contains(reason.getValue());
    }
  }

  @Test
  void unknownIsNullAndAWrongSpanIsExplained() throws IOException {
    assertThat(get("/api/status", "{'soc':null}").text()).isEqualTo("{\"soc\":null}");
    assertThat(get("/api/history", "{}").text()).contains("600, 7200");
  }
}
