/** Internal: a circuit's linear part. Its nodes, its admittances, its state with no load, and its exact reduction. */
package org.fairfeeder.internal.circuit;
