/** What the pack is made of. */
@Export
@Version("1.0.0")
package org.packgate.api.pack;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
