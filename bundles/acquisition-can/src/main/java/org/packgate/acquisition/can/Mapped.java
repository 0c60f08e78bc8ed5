package org.packgate.acquisition.can;

import java.util.List;

/**
 * All that the configuration says of one quantity.
 *
 * @param places how many cells or probes there are; otherwise one
 * @param periodSeconds between the frames of its first signal; NaN if unknown
 */
record Mapped(List<Tap> taps, int places, double staleSeconds, double periodSeconds) {}
