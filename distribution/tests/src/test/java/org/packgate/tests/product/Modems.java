package org.packgate.tests.product;

import java.io.IOException;
import java.util.stream.Stream;
import org.packgate.lib.modem.Conditions;
import org.packgate.lib.modem.ModemPort;
import org.packgate.lib.modem.Sim800;
import org.packgate.lib.modem.SimCard;
import org.packgate.lib.modem.Terminal;

/** Fits a product with an emulated modem on a pseudo-terminal. */
final class Modems {
  private static final String PIN = "4711";

  private Modems() {}

  /** Also writes the modem's configuration. The caller closes it. */
  static ModemPort plugIn(Product product, Conditions conditions)
      throws IOException, InterruptedException {
    Programs.need("socat or script", Stream.of(Terminal.values()).anyMatch(Terminal::isInstalled));
    Sim800 modem = new Sim800(conditions, SimCard.withPin(PIN));
    modem.requireLogin("fleet", "van", "s3cret");
    product.configure(
        "uplink.gprs",
        "port = modem",
        "apn = fleet",
        "apn.user = van",
        "apn.password = s3cret",
        "pin = " + PIN);
    return new ModemPort(modem, product.folder.resolve("config/modem"), Terminal.find());
  }
}
