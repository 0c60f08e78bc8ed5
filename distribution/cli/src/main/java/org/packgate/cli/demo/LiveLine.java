package org.packgate.cli.demo;

import java.util.Locale;
import java.util.Objects;
import org.packgate.cli.gateway.StatusText;

/** The present figures, in one line. */
final class LiveLine {
  private LiveLine() {}

  static String of(Look look) {
    if (!look.has("time_s")) {
      return "waiting for the first sample";
    }
    StatusText text = new StatusText(look.status());
    long minutes = (long) look.number("time_s") / 60;
    String truth =
        look.has("simulator", "soc")
            ? String.format(Locale.ROOT, " true %.1f", 100 * look.number("simulator", "soc"))
            : "";
    long days = minutes / (24 * 60);
    return String.format(
        Locale.ROOT,
        "%s%d:%02d  SOC %s%s  %s  sent %s%s%s",
        days == 0 ? "" : days + " d ",
        minutes / 60 % 24,
        minutes % 60,
        text.charge(),
        truth,
        text.readings(),
        Objects.toString(look.field("uplink", "acknowledged"), "0"),
        !look.isConnected() && look.number("uplink", "waiting") > 0
            ? ", " + look.field("uplink", "waiting") + " wait"
            : "",
        modem(look));
  }

  private static String modem(Look look) {
    Object state = look.field("modem", "state");
    Object signal = look.field("modem", "signal_dbm");
    return state == null ? "" : "  modem " + state + (signal == null ? "" : " " + signal + " dBm");
  }
}
