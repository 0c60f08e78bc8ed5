/** What the gateway says of itself. */
@Export
@Version("1.0.0")
package org.packgate.api.status;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
