/** What the stages work out and tell each other. */
@Export
@Version("1.0.0")
package org.packgate.api.estimate;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
