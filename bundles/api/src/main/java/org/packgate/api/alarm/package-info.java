/** What monitoring finds. */
@Export
@Version("1.0.0")
package org.packgate.api.alarm;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
