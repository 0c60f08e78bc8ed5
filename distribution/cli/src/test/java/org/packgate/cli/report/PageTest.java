package org.packgate.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PageTest {
  @Test
  void markupInANameStaysText(@TempDir Path folder) throws IOException {
    String name = "\"><script>alert(1)</script>";
    Trace trace = new Trace();
    trace.add(0, 1);
    Plot plot =
        new Plot(name, name, 1).add(name, trace, Plot.Style.LINE).add(name, trace, Plot.Style.BAND);
    new Page(name)
        .heading(name)
        .paragraph(name)
        .table(List.of(List.of(name)))
        .plot(plot)
        .write(folder.resolve("page.html"));
    assertThat(folder.resolve("page.html"))
        .content(UTF_8)
        .contains("&lt;script&gt;", "<svg")
        .doesNotContain("<script", "NaN");
  }

  @Test
  void longTraceStaysSmallAndKeepsItsPeak() {
    Trace trace = new Trace();
    IntStream.range(0, 1_000_000).forEach(i -> trace.add(i, i == 123_457 ? 99 : 0));
    assertThat(trace.points())
        .hasSizeBetween(512, 1024)
        .filteredOn(point -> point.high() == 99)
        .hasSize(1);
  }
}
