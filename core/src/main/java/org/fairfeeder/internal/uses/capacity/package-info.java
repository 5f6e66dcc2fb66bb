/** Hosting capacity, from seeded placements of PV. */
package org.fairfeeder.internal.uses.capacity;
