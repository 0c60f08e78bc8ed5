package org.packgate.core.checkpoint;

import org.packgate.api.state.State;

/** A state, and the elapsed time of the last sample that it holds; NaN if there was none. */
public record Saved(State state, double elapsedSeconds) {}
