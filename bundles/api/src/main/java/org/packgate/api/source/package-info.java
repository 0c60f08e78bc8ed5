/** Where samples come from. */
@Export
@Version("1.0.0")
package org.packgate.api.source;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
