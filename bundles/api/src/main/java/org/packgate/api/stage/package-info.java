/** The steps that a sample passes through. */
@Export
@Version("1.0.0")
package org.packgate.api.stage;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
