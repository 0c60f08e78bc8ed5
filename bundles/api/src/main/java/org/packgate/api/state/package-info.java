/** Learned state as versioned bytes, for swaps and checkpoints alike. */
@Export
@Version("1.0.0")
package org.packgate.api.state;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
