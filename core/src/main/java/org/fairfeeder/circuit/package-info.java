/**
 * Public API: a network conductor by conductor. A bus has numbered nodes, and node 0 of every bus is the earth.
 * Impedances are in ohms and admittances in siemens, at the network's frequency.
 */
package org.fairfeeder.circuit;
