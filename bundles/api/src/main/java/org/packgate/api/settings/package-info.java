/** Configuration files and the gateway's folders. */
@Export
@Version("1.1.0")
package org.packgate.api.settings;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
