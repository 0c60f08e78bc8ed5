package org.packgate.api.link;

import java.io.IOException;
import java.net.Socket;
import java.time.Duration;
import org.osgi.annotation.versioning.ConsumerType;

/** A service that reaches the broker without the system's network, such as a modem. */
@ConsumerType
public interface Bearer {
  /** For the status, such as {@code gprs}. */
  String name();

  /**
   * An unconnected TCP socket, which TLS may be laid over. Its {@code connect} takes an unresolved
   * address and brings the bearer up; if that fails, the message tells the user why. Its {@code
   * close} returns at once and releases a blocked connect, read or write.
   */
  Socket createSocket() throws IOException;

  /** The longest that a sound {@code connect} can take. */
  Duration connectLimit();

  /** Says whether the vehicle is parked, so that the bearer can save power. It must not wait. */
  void parked(boolean parked);

  /** The present time by the network, or NaN. It must not wait. */
  double unixSeconds();
}
