/** The way to the broker and back. */
@Export
@Version("1.1.0")
package org.packgate.api.link;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
