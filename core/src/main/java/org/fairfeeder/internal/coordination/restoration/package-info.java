/** Feasibility restoration: the least curtailment that makes the homes' plans safe. */
package org.fairfeeder.internal.coordination.restoration;
