package org.packgate.uplink.mqtt.link;

import java.io.IOException;
import org.eclipse.paho.client.mqttv3.MqttException;

/** One kind of message, for the life of one connection. */
interface Lane {
  /**
   * Publishes what is due, without waiting.
   *
   * @param last whether the uplink is stopping, so that nothing should be held back
   * @return when to call again if nothing else happens, or {@link Waiter#NEVER}
   */
  long pump(long nowMillis, boolean last) throws MqttException, IOException;
}
