/** The linear part of a circuit: its admittance matrix, its no-load voltages and its Kron reduction. */
package org.fairfeeder.internal.network.linear;
