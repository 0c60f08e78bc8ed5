package org.packgate.api.source;

/**
 * How a feed is doing.
 *
 * @param silentSeconds since its last reading, or since it was opened
 * @param overdue whether its readings have gone stale
 * @param fault why it cannot read; empty if it has no complaint
 */
public record FeedState(
    String name,
    long readings,
    long skipped,
    double silentSeconds,
    boolean overdue,
    String fault) {}
