/** Internal: the network's limits and the grid cost, as rows of a quadratic program. */
package org.fairfeeder.internal.limits;
