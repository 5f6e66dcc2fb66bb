/** The cap on each home's loss, and its multipliers. */
package org.fairfeeder.internal.coordination.caps;
