package org.packgate.core.pipeline;

import org.packgate.core.checkpoint.StateStore;
import org.packgate.core.status.Warnings;

/** What all stages of one pipeline share. */
record Commons(StateStore store, Findings findings, Warnings warnings) {}
