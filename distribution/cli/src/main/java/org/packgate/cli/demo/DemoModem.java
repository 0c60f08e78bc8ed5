package org.packgate.cli.demo;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.packgate.lib.modem.Conditions;
import org.packgate.lib.modem.ModemPort;
import org.packgate.lib.modem.Sim800;
import org.packgate.lib.modem.SimCard;
import org.packgate.lib.modem.Terminal;

/** The demo's emulated modem, which says what it does to the link. */
final class DemoModem {
  static final String PIN = "1234";
  private static final Duration FAULT_GAP = Duration.ofMinutes(1);

  private DemoModem() {}

  static ModemPort plugIn(Path port) throws IOException, InterruptedException {
    Terminal terminal = Terminal.find();
    Sim800 modem = new Sim800(Conditions.GPRS, SimCard.withPin(PIN));
    String wipe = Boolean.getBoolean("packgate.terminal") ? "\r\033[K" : "";
    modem.misbehave(
        System.nanoTime(),
        FAULT_GAP,
        fault -> System.err.println(wipe + "emulated fault: " + fault.label()));
    return new ModemPort(modem, port, terminal);
  }
}
