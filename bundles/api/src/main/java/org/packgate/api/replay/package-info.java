/** Runs of the installed stages at a desk. */
@Export
@Version("1.0.0")
package org.packgate.api.replay;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
