/** Internal: what every network file is read into, and how that becomes a case. */
package org.fairfeeder.formats.internal.feeder;
