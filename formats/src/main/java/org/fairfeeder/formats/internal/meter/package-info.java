/** Internal: meter files of every layout, to one regular series of demand and PV for each meter. */
package org.fairfeeder.formats.internal.meter;
