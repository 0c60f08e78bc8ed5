package org.packgate.tests.product;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.packgate.lib.testing.Certificates;

class TlsIT extends WithProduct {
  @Test
  void theGatewayChecksTheBrokerAndLogsIn() throws Exception {
    Certificates fleet = new Certificates(product.folder, "fleet");
    Mosquitto broker =
        new Mosquitto(
            product, new Mosquitto.Setup().tls(fleet.broker()).user("car", "s3cret").persistent());
    broker.restart();
    configureDrive(10, 0);
    product.configure(
        "uplink.mqtt",
        "broker = " + broker.tlsUrl(),
        "ca.file = " + fleet.authority(),
        "username = car",
        "password = s3cret");
    product.startGateway();
    product.until(status -> status.get("uplink").toString().contains("connected=true"));
    assertThat(broker.log()).contains("u'car'");
  }
}
