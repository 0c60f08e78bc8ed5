/** What the sensors read. */
@Export
@Version("1.0.0")
package org.packgate.api.sample;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
