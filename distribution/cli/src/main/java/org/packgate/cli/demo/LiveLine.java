package org.packgate.cli.demo;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.packgate.cli.StopSignal;
import org.packgate.cli.gateway.StatusText;
import org.packgate.launcher.LaunchedGateway;

/** One line of figures: redrawn in place on a terminal, and printed once a second into a pipe. */
final class LiveLine {
  private final LaunchedGateway gateway;
  private final boolean terminal = Boolean.getBoolean("packgate.terminal");

  LiveLine(LaunchedGateway gateway) {
    this.gateway = gateway;
  }

  void showUntil(StopSignal stop, double seconds) throws IOException, InterruptedException {
    long start = System.nanoTime();
    boolean over = false;
    while (!over) {
      double left = seconds - (System.nanoTime() - start) / 1e9;
      double pause = Math.min(left, terminal ? 0.25 : 1);
      over = stop.await(pause) || pause == left;
      Map<String, @Nullable Object> status = gateway.status();
      // Line wrap is off while drawing, or a narrow terminal would scroll.
      System.out.print(
          terminal ? "\r\033[?7l" + line(status) + "\033[K\033[?7h" : line(status) + "\n");
      System.out.flush();
      if (status.get("failures") instanceof List<?> failures && !failures.isEmpty()) {
        throw new IOException("the gateway has failed: " + failures.get(0));
      }
      over |=
          "finished".equals(field(status, "source", "state"))
              && Boolean.TRUE.equals(field(status, "uplink", "connected"))
              && field(status, "uplink", "waiting") instanceof Number waiting
              && waiting.longValue() == 0;
    }
    System.out.print(terminal ? "\n" : "");
  }

  private static String line(Map<String, @Nullable Object> status) {
    if (!(status.get("time_s") instanceof Number time)) {
      return "waiting for the first sample";
    }
    StatusText text = new StatusText(status);
    long minutes = time.longValue() / 60;
    String truth =
        field(status, "simulator", "soc") instanceof Number soc
            ? String.format(Locale.ROOT, " true %.1f", 100 * soc.doubleValue())
            : "";
    return String.format(
        Locale.ROOT,
        "%d:%02d  SOC %s%s  %s  sent %s%s",
        minutes / 60,
        minutes % 60,
        text.charge(),
        truth,
        text.readings(),
        Objects.toString(field(status, "uplink", "acknowledged"), "0"),
        modem(status));
  }

  private static String modem(Map<String, @Nullable Object> status) {
    Object state = field(status, "modem", "state");
    Object signal = field(status, "modem", "signal_dbm");
    return state == null ? "" : "  modem " + state + (signal == null ? "" : " " + signal + " dBm");
  }

  private static @Nullable Object field(
      Map<String, @Nullable Object> status, String section, String key) {
    return status.get(section) instanceof Map<?, ?> fields ? fields.get(key) : null;
  }
}
