package org.packgate.lib.mqtt;

import java.time.Duration;

/**
 * How to reach the broker.
 *
 * @param patience how long a connection or an acknowledgement may take
 */
public record LinkSettings(
    BrokerAddress broker,
    String clientId,
    Credentials credentials,
    int keepAliveSeconds,
    Duration patience) {}
