package org.packgate.update;

/** How long a release is watched, and how long it has to reach the broker by each kind of route. */
record Patience(int watchSeconds, int brokerSeconds, int modemSeconds) {}
