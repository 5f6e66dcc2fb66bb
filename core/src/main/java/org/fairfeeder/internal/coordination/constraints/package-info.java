/** The network's limits as rows of a quadratic program. */
package org.fairfeeder.internal.coordination.constraints;
